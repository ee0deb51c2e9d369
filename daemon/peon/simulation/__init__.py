"""Pictures of test cases. Only `railway` knows a domain; docs/simulate.md describes the plug-in interface."""
