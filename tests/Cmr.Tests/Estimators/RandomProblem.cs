using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace NeuroBasis.Cmr.Tests.Estimators;

public enum Shape
{
    Wide,
    Tall,
    ManyTasks,
    OneTask,
    Square,
    Tiny,
}

public enum Quirk
{
    None,
    Correlated,
    DuplicateColumns,
    ConstantColumns,
    ZeroTasks,
    Noiseless,
    ScaledColumns,
    ScaledTasks,
    ScaledWhole,
    Counts,
}

/// <summary>Seeded data of a given shape, with one of the features that break solvers.</summary>
internal sealed record RandomProblem(Matrix<double> X, Matrix<double> Y, double[] Noise)
{
    public static RandomProblem Draw(Shape shape, Quirk quirk, int seed)
    {
        var random = new Random(seed);
        var (samples, features, tasks) = shape switch
        {
            Shape.Wide => (random.Next(10, 30), random.Next(35, 70), random.Next(2, 7)),
            Shape.Tall => (random.Next(30, 60), random.Next(6, 20), random.Next(2, 7)),
            Shape.ManyTasks => (random.Next(8, 15), random.Next(6, 30), random.Next(16, 30)),
            Shape.OneTask => (random.Next(10, 30), random.Next(6, 60), 1),
            Shape.Square => (15, random.Next(14, 17), random.Next(2, 7)),
            _ => (random.Next(2, 5), random.Next(1, 5), random.Next(1, 4)),
        };
        var shared = Normals(samples, 1);
        var x = Normals(samples, features);
        x = quirk switch
        {
            Quirk.Correlated => x.MapIndexed((row, _, value) => shared[row, 0] + (0.05 * value)),
            Quirk.DuplicateColumns => x.MapIndexed((row, column, _) => x[row, column / 2] * (column % 4 == 1 ? -1 : 1)),
            Quirk.ConstantColumns => x.MapIndexed((_, column, value) => column % 3 == 1 ? column - 1 : value),
            Quirk.Counts => x.Map(value => Math.Floor(Math.Exp(value - 0.5))),
            _ => x,
        };
        double[] noise = [.. Enumerable.Range(0, tasks).Select(_ => Math.Pow(10, random.NextDouble() - 1))];
        var y = (x * Normals(features, tasks).MapIndexed((row, _, value) => row < 3 ? value : 0))
            + (Normals(samples, tasks) * Diagonal(tasks, task => quirk == Quirk.Noiseless ? 0 : noise[task]));
        return quirk switch
        {
            Quirk.ZeroTasks => new(x, y * Diagonal(tasks, task => task % 3 == 1 ? 0 : 1), noise),
            Quirk.ScaledColumns => new(x * Diagonal(features, _ => Magnitude(3)), y, noise),
            Quirk.ScaledTasks => new(x, y * Diagonal(tasks, _ => Magnitude(3)), noise),
            Quirk.ScaledWhole => new(x * Magnitude(12), y * Magnitude(12), noise),
            _ => new(x, y, noise),
        };

        double Magnitude(int decades) => Math.Pow(10, decades * ((2 * random.NextDouble()) - 1));

        Matrix<double> Normals(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, new Normal(random));

        static Matrix<double> Diagonal(int size, Func<int, double> value) =>
            Matrix<double>.Build.DenseOfDiagonalArray([.. Enumerable.Range(0, size).Select(value)]);
    }
}
