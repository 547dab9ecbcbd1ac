"""The global optimum of any problem, with its proof. It knows nothing of the stages that teach."""
