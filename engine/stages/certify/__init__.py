"""The Certify stage: the proof that no plan does better."""
