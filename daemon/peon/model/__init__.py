"""This package turns the nodes and arrows of a mind map into an ontology, which is the checked model.

`builder.build_ontology` is the way in, and `ontology` defines what comes out.
"""
