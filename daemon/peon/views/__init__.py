"""What people look at: annotations on the map, its layout, and documents."""
