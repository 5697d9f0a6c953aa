using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Solvers;

/// <summary>
/// ADMM in its Douglas-Rachford form. In the eigenbasis of X'X the loss's proximal step is exact at any step size, also where a
/// residual is zero, so nothing is smoothed and one decomposition serves a whole path. Anderson mixing finishes most fits in
/// tens of iterations. Those that it does not are usually degenerate, and go on by Halpern's iteration.
/// </summary>
internal sealed class AdmmSolver(RotatedProblem problem, WorkLimit limit) : ISolver
{
    private const double Relaxation = 1.6;
    private const double StepShare = 0.35;
    private const int FirstReview = 25;
    private const int MostMixedIterations = 300;

    // The state is z = B + step G, where G is the penalty's subgradient.
    private readonly Dense _state = new(), _variable = new(), _dual = new(), _move = new(), _work = new();
    private readonly Dense _reviewedVariable = new(), _reviewedSubgradient = new(), _subgradient = new(), _stiffness = new();
    private readonly AndersonMixer _mixer = new(problem.Problem.Tasks * problem.Rank > 5000 ? 8 : 15);
    private readonly HalpernAnchor _anchor = new();
    private double[] _scales = [];
    private double _step, _longestStep;

    /// <summary>The step at which the last fit ended, if mixing did not finish it.</summary>
    public double? DegenerateStep { get; private set; }

    public Solution Solve(double lambda, Solution start, double target, CancellationToken cancellation)
    {
        limit.Reset();
        return Solve(lambda, start, target, isDraft: false, degenerateStep: null, cancellation);
    }

    /// <summary>
    /// A draft only has to rank features. It gives up early, and may meet its target with the solver's own dual point. Given the
    /// step of a like problem that was degenerate, the solver takes that step and spends no time on mixing.
    /// </summary>
    public Solution Solve(
        double lambda, Solution start, double target, bool isDraft, double? degenerateStep, CancellationToken cancellation)
    {
        Begin(lambda, start, degenerateStep);
        var mixedIterations = degenerateStep is null ? MostMixedIterations : 0;
        var progress = new BestSolution(target);
        double gapPerMove = 0;
        double gap = 1;
        for (int iteration = 1, review = FirstReview; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var move = Iterate(lambda);
            limit.CountIteration(problem.IterationCost);
            problem.Problem.GapProgress?.Report(gap);

            // A certificate costs several iterations. The gap falls in step with the move, which says when one is worth it.
            var looksDone = gapPerMove > 0 ? gapPerMove * move <= target / 2 : move <= target * _state.Distance(_variable);
            if (looksDone || iteration == review || limit.IsReached)
            {
                var solution = problem.Certify(_variable, _dual, lambda, target);
                solution = isDraft ? solution with { PlainGap = solution.Gap } : solution;
                var givesUp = limit.IsReached || (isDraft && iteration > MostMixedIterations);
                if (progress.IsFinal(solution, iteration) || !(move > 0) || givesUp)
                {
                    DegenerateStep = iteration > mixedIterations ? _step : null;
                    return progress.Best;
                }

                gapPerMove = solution.PlainGap / move;
                gap = progress.Best.Gap;
            }

            var isReview = iteration == review;
            review += isReview ? Math.Max(FirstReview, review / 4) : 0;
            if (isReview && iteration > MostMixedIterations && progress.IsStalled(iteration))
            {
                // Where the optimum is nearly flat, B drifts on, and balancing would lengthen the step without end.
                _longestStep = Math.Max(_step / 10, _variable.Norm() / Subgradient().Norm());
            }

            Advance(iteration, move, isReview, isMixing: iteration <= mixedIterations);
        }
    }

    private void Advance(int iteration, double move, bool isReview, bool isMixing)
    {
        if (isMixing ? isReview : _anchor.IsSpent(move, iteration))
        {
            _anchor.Reset();
            if (Rebalance())
            {
                return;
            }
        }

        if (isMixing)
        {
            _mixer.Advance(_state, _move.Scale(Relaxation), move);
        }
        else
        {
            _anchor.Advance(_state, _move, move);
        }
    }

    private void Begin(double lambda, Solution start, double? knownStep)
    {
        var loss = problem.Problem.Loss;
        _longestStep = double.PositiveInfinity;
        _scales = [.. start.ResidualNorms.Select((norm, task) => loss.Scale(task, norm))];
        _reviewedVariable.CopyFrom(problem.ToVariable(start.Coefficients));
        problem.Correlate(problem.RotateDual(start.Dual), _reviewedSubgradient).Scale(lambda / start.Lambda);

        // The inverse of a typical curvature of the loss, kept above zero where all residuals are zero.
        var typical = Math.Exp(problem.Singular[..problem.Rank].ToArray().Average(Math.Log));
        var step = StepShare * _scales.Average() / (typical * typical);
        Restart(knownStep ?? Math.Max(step, 0.01 * _reviewedVariable.Norm() / (_reviewedSubgradient.Norm() + 1e-300)));
    }

    private void Restart(double step)
    {
        _step = step;
        _state.SetSum(_reviewedVariable, step, _reviewedSubgradient);
        var stiffness = _stiffness.Reshape(1, problem.Rank + 1).PaddedRow(0);
        TensorPrimitives.Multiply(problem.Singular, problem.Singular, stiffness);
        TensorPrimitives.Multiply(stiffness, step, stiffness);
        _mixer.Reset();
        _anchor.Reset();
    }

    // Leaves T(z) - z in _move, and returns its norm.
    private double Iterate(double lambda)
    {
        problem.Shrink(_state, _step * lambda, _variable);

        // The loss's step from v = 2 B - z ends at v + step X'U, where U_k = (t_k + step X X')^-1 (Y_k - X v_k).
        _dual.SetSum(problem.Responses, 1, problem.Predict(_work.SetSum(_state, -2, _variable), _dual));
        Span<double> stiffness = _stiffness.PaddedRow(0), divisor = _work.Reshape(1, _dual.Columns).Row(0);
        for (var task = 0; task < _scales.Length; task++)
        {
            _scales[task] = problem.Problem.Loss.ProximalScale(task, _dual.PaddedRow(task), stiffness, _scales[task]);
            TensorPrimitives.Add(_stiffness.Row(0), _scales[task], divisor);
            TensorPrimitives.Divide(_dual.Row(task), divisor, _dual.Row(task));
        }

        return _move.SetSum(_step, problem.Correlate(_dual, _move), 1, _variable, -1, _state).Norm();
    }

    private Dense Subgradient() => _subgradient.SetSum(_state, -1, _variable).Scale(1 / _step);

    // Moves the step toward the one at which B and step G have lately travelled equally far.
    private bool Rebalance()
    {
        var balanced = _variable.Distance(_reviewedVariable) / Subgradient().Distance(_reviewedSubgradient);
        var change = double.IsNaN(balanced)
            ? 1
            : Math.Clamp(Math.Min(Math.Sqrt(balanced / _step), _longestStep / _step), 0.1, 10);
        _reviewedVariable.CopyFrom(_variable);
        _reviewedSubgradient.CopyFrom(_subgradient);
        if (change is > 0.7 and < 1.4)
        {
            return false;
        }

        Restart(_step * change);
        return true;
    }
}
