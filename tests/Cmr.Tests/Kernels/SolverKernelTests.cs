using MathNet.Numerics.LinearAlgebra;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Tests.Kernels;

public class SolverKernelTests
{
    private const string ExpectedSimd = "NEUROBASIS_EXPECT_SIMD";

    [Fact]
    public void The_instruction_set_is_the_one_that_the_environment_asks_for()
    {
        string[] allowed = Environment.GetEnvironmentVariable(ExpectedSimd) is { Length: > 0 } expected
            ? [expected]
            : System.Runtime.Intrinsics.X86.Avx2.IsSupported ? ["AVX-512", "AVX2"] : ["portable"];

        Assert.Contains(Simd.Name, allowed);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(13, 20)]
    [InlineData(58, 90)]
    public void Cholesky_factors_and_solves(int size, int rank)
    {
        Matrix<double> root = Plain.Random(size, rank, 1), matrix = root * root.Transpose(), right = Plain.Random(size, 11, 2);
        var solution = right.ToDense();

        var cholesky = new Cholesky().Factor(matrix.ToDense(), 0);
        cholesky.Solve(solution);
        var single = right.SubMatrix(0, size, 0, 1).Transpose().ToDense();
        cholesky.Solve(single.Row(0));

        Plain.AssertClose(matrix.Cholesky().Factor.Transpose(), cholesky.Upper);
        Plain.AssertClose(matrix.Solve(right), solution, 1e-10);
        Plain.AssertClose(matrix.Solve(right.Column(0)).ToRowMatrix(), single, 1e-10);
    }

    [Fact]
    public void Cholesky_with_jitter_rebuilds_a_singular_matrix()
    {
        var root = Plain.Random(40, 3, 1);

        var upper = new Cholesky().Factor((root * root.Transpose()).ToDense(), 1e-15).Upper.ToPlain();

        Plain.AssertClose(root * root.Transpose(), upper.TransposeThisAndMultiply(upper).ToDense());
    }

    [Theory]
    [InlineData(58, 58, 200, true)]
    [InlineData(5, 5, 48, true)]
    [InlineData(3, 31, 1, false)]
    public void Single_precision_norms_match_a_plain_product(int rows, int samples, int words, bool triangular)
    {
        var x = Plain.Random(samples, words, 1);
        var factor = triangular ? Plain.Random(rows, samples, 2).UpperTriangle() : Plain.Random(rows, samples, 2);
        var padded = new float[(rows + 3) / 4 * 4 * samples];
        Array.ConvertAll(factor.ToRowMajorArray(), value => (float)value).CopyTo(padded, 0);
        int[] reversed = [.. Enumerable.Range(0, words).Reverse()];
        SinglePanels panels = new(), gathered = new();
        panels.Load(x.ToDense(), 0.5);
        gathered.Gather(panels, reversed);
        var scores = new float[gathered.PaddedColumns];

        gathered.SquaredNorms(padded, triangular, scores);

        var expected = (0.5 * factor * x).ColumnNorms(2);
        Assert.All(reversed.Index(), word => Assert.Equal(1, Math.Sqrt(scores[word.Index]) / expected[word.Item], 1e-5));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 0.5)]
    [InlineData(1, 0.5)]
    public void Task_scales_give_unit_dual_vectors_or_rest_on_the_floor(double overlap, double outside)
    {
        const int Tasks = 19;
        const double Floor = 1e-6;
        double[] values = [0.2, 1, 7];
        var z = Plain.Random(3, Tasks, 1).MapIndexed((_, task, value) => value * Math.Pow(2, task - 12));
        var tasks = new TaskRows();
        tasks.Reset(24);
        tasks.Scale.Fill(1);
        tasks.Floor.Fill(Floor);
        ((overlap * z.ColumnNorms(2).PointwisePower(2)) + outside).ToArray().CopyTo(tasks.RestEnergy);
        Dense first = new(3, Tasks), second = new(3, Tasks);

        Simd.Run(new TaskScaleKernel(values, z.ToDense(), overlap, calibrates: true, tasks, first, second));

        var s = tasks.Scale.ToArray();
        var squares = z.MapIndexed((r, task, value) => value / (s[task] + values[r])).ColumnNorms(2)
            .MapIndexed((task, norm) => (norm * norm) + (outside / (s[task] * s[task])));
        Assert.All(squares.Index(), task => Assert.InRange(task.Item, s[task.Index] == Floor ? 0 : 1 - 1e-9, 1 + 1e-9));
        Plain.AssertClose(
            z.MapIndexed((r, task, value) => value * ((1 / (s[task] + values[r])) - (overlap / s[task]))), first, 1e-10);
        Plain.AssertClose(z.MapIndexed((r, task, value) =>
            value * (Math.Pow(s[task] + values[r], -2) - (overlap / (s[task] * s[task])))), second, 1e-10);
    }
}
