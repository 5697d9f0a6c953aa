using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Fast;
using NeuroBasis.Cmr.Newton;
using NeuroBasis.Cmr.Tests.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Newton;

/// <summary>Problems with so many tasks that the solver takes them in blocks.</summary>
public class BlockTests
{
    private const int Tasks = 2111;

    [Theory]
    [InlineData("cmr")]
    [InlineData("oracle")]
    public void A_selection_is_optimal_and_at_the_entry_that_stepping_down_finds(string loss)
    {
        var problem = SparseProblem.Planted(24, 150, Tasks, loss, 3);
        var stepwise = problem.Start().SelectStepwise(9, default);
        var solver = problem.Start();

        var fit = solver.Select(9, default);

        Assert.Equal(0, solver.StepwiseSelections);
        Assert.Equal(stepwise.Support, fit.Support);
        Assert.Equal(1, fit.Lambda / stepwise.Lambda, 1e-4);
        Assert.InRange(problem.Gap(fit), -1e-12, 1e-6);
        Assert.Equal(problem.Gap(fit), fit.Gap, 1e-10);
    }

    [Fact]
    public void A_task_that_needs_care_in_a_late_block_leaves_the_fit_certified()
    {
        var problem = SparseProblem.Planted(24, 150, Tasks, "cmr", 5);
        problem.Y.ClearColumn(700);
        problem.Y.SetColumn(Tasks - 300, problem.X.Column(0) * 1e-9);
        var solver = problem.Start();

        var fit = solver.Select(9, default);

        Assert.Equal(9, fit.Support.Length);
        Assert.InRange(problem.Gap(fit, solver.DualPoint().ToPlain()), -1e-12, 1e-6);
    }

    [Fact]
    public void Tasks_whose_scales_mislead_the_stand_in_get_the_same_words_as_by_stepping_down()
    {
        var problem = SparseProblem.Planted(20, 120, 400, "cmr", 9);
        var scales = Vector<double>.Build.Dense(400, task => Math.Pow(10, (task % 7) - 3));
        problem = problem with { Y = problem.Y * Matrix<double>.Build.DenseOfDiagonalVector(scales) };

        var fit = problem.Start().Select(8, default);

        Assert.InRange(fit.Gap, 0, 1e-6);
        Assert.Equal(problem.Start().SelectStepwise(8, default).Support, fit.Support);
    }

    [Fact]
    public void A_large_source_is_read_in_narrow_blocks_and_gives_the_bits_of_a_matrix()
    {
        var problem = SparseProblem.Planted(24, 60, 45_000, "cmr", 7);
        var source = new WatchedTasks(problem.Y.ToDense());
        var selector = new Selector();
        selector.Load(problem.X.ToDense());
        var whole = problem.Start().Select(6, default);

        var fit = selector.SelectCalibrated(source, 6, default);

        Assert.InRange(problem.Gap(whole), -1e-12, 1e-6);
        Assert.Equal(whole.Support, fit.Support);
        Assert.Equal((whole.Lambda, whole.Gap), (fit.Lambda, fit.Gap));
        Assert.InRange(source.Widest, 1, 1000);
        Assert.Equal(0, fit.Coefficients.Columns);
    }

    private sealed class WatchedTasks(Dense y) : ITaskSource
    {
        public int Samples => y.Rows;

        public int Count => y.Columns;

        public int Widest { get; private set; }

        public Dense Read(int first, int count, Dense spare)
        {
            Widest = Math.Max(Widest, count);
            return new MatrixTasks(y).Read(first, count, spare);
        }
    }
}
