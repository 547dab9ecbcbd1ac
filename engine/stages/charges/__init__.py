"""The Charges stage: from the optimum of the relaxation to the true one."""
