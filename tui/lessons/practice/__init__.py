"""What a learner can be asked about a step, before it is shown."""
