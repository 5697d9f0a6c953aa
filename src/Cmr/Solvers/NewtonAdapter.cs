using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Losses;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>The Newton solver for the L1,2 norm. It starts from its own last fit, whatever start it is given.</summary>
internal sealed class NewtonAdapter : ISolver
{
    private readonly NewtonSolver _newton = new();
    private readonly Problem _problem;

    public NewtonAdapter(Problem problem)
    {
        _problem = problem;
        var design = new Design().Load(problem.Predictors.Columns.Transposed());
        _newton.Start(design, problem.Responses.Transposed(), (problem.Loss as SquareLoss)?.Weights);
    }

    public Solution Solve(double lambda, Solution start, double target, CancellationToken cancellation) =>
        Certify(_newton.Solve(lambda, cancellation), target);

    public Solution? TrySelect(int size, double target, CancellationToken cancellation) =>
        Certify(_newton.Select(size, cancellation), target);

    /// <summary>Moves to a lambda, and returns the number of features in use there.</summary>
    public int Approach(double lambda, CancellationToken cancellation) => _newton.Solve(lambda, cancellation).Support.Length;

    private Solution Certify(SparseFit fit, double target) =>
        _problem.Certify(
            new Coefficients([.. fit.Support], fit.Coefficients.Copy()), fit.Lambda, _newton.DualPoint().Transposed(), target);
}
