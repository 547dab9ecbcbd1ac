"""The more-for-less paradox: matrix M, the paper's procedure, and the answers that the paper leaves open."""
