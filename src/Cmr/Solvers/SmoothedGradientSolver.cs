using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>
/// The paper's section 4.2: monotone accelerated proximal gradient on the smoothed loss, with backtracking. It stops by the
/// paper's rule and not at a target gap. A square loss needs no smoothing, which leaves the paper's solver for OMR.
/// </summary>
internal sealed class SmoothedGradientSolver(Problem problem, double smoothing, double precision, int mostIterations) : ISolver
{
    private readonly Dense _residual = new(), _gradient = new(), _work = new();

    public Solution Solve(double lambda, Solution start, double target, CancellationToken cancellation)
    {
        // In the paper's letters: best is B, anchor is A, search is V and trial is H.
        var best = start.Coefficients.ToFull(problem.Predictors.Count);
        Dense anchor = best.Copy(), search = new(), trial = new(), lastTrial = best.Copy();
        var bestValue = SmoothedLoss(best) + (lambda * problem.Norm.Value(best));
        var step = FirstStep();
        for (var iteration = 1; iteration <= mostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var theta = 2.0 / (iteration + 1);
            search.SetSum(best, theta, _work.SetSum(anchor, -1, best));
            var value = Backtrack(search, lambda, ref step, trial) + (lambda * problem.Norm.Value(trial));
            anchor.SetSum(best, 1 / theta, _work.SetSum(trial, -1, best));
            var change = trial.Distance(lastTrial);
            if (value <= bestValue)
            {
                (change, bestValue) = (Math.Max(change, trial.Distance(best)), value);
                best.CopyFrom(trial);
            }

            lastTrial.CopyFrom(trial);
            if (!(change > precision))
            {
                break;
            }
        }

        SmoothedLoss(best);
        return problem.Certify(Coefficients.Of(best), lambda, problem.Gradient(_residual, smoothing), target);
    }

    // Steps only shrink, so the first errs on the long side: it suits the longest column of X alone.
    private double FirstStep()
    {
        var longest = Enumerable.Range(0, problem.Predictors.Count).Max(problem.Predictors.Columns.RowNorm);
        var scale = Enumerable.Range(0, problem.Tasks)
            .Max(task => problem.Loss.Scale(task, Math.Max(_residual.RowNorm(task), smoothing)));
        return scale / (longest * longest);
    }

    // Halves the step until the quadratic model at the search point bounds the loss at the trial point, which it returns.
    private double Backtrack(Dense search, double lambda, ref double step, Dense trial)
    {
        var atSearch = SmoothedLoss(search);
        Products.MultiplyTranspose(problem.Predictors.Columns, problem.Gradient(_residual, smoothing), _gradient).Scale(-1);
        while (true)
        {
            problem.Norm.Shrink(_work.SetSum(search, -step, _gradient), step * lambda, trial);
            var move = _work.SetSum(trial, -1, search);
            var atTrial = SmoothedLoss(trial);
            if (!(atTrial > (atSearch * (1 + 1e-14)) + move.Dot(_gradient) + (move.Dot(move) / (2 * step))))
            {
                return atTrial;
            }

            step /= 2;
        }
    }

    // Equation 24 up to a constant: below the smoothing, the loss follows the parabola that touches it there.
    private double SmoothedLoss(Dense coefficients)
    {
        _residual.SetSum(problem.Responses, -1, Products.TransposeMultiply(coefficients, problem.Predictors.Columns, _residual));
        var sum = 0.0;
        for (var task = 0; task < problem.Tasks; task++)
        {
            double norm = _residual.RowNorm(task), raised = Math.Max(norm, smoothing);
            var shortfall = (raised - norm) * (raised + norm) / (2 * problem.Loss.Scale(task, raised));
            sum += problem.Loss.Value(task, raised) - shortfall;
        }

        return sum;
    }
}
