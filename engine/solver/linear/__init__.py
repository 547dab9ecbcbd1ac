"""Linear solves on a flow network, compiled or exact."""
