"""Global optimisation, and the Certify stage that shows it. Importing its modules loads numpy."""
