"""What changed between two models, and by how much probability."""
