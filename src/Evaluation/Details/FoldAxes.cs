using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Details;

/// <summary>The axes of one fold's fit, with all participants' voxels joined. The strongest comes first.</summary>
internal sealed class FoldAxes
{
    // An axis with a smaller share than this cannot be told from the rounding of its products.
    private const double SmallestShare = 1e-5;

    private readonly IReadOnlyList<AxisProducts> _participants;
    private readonly Dense _directions = new();
    private readonly double[] _variances = [];

    public FoldAxes(IReadOnlyList<AxisProducts> participants)
    {
        _participants = participants;
        if (Words.Length == 0)
        {
            return;
        }

        var eigen = new SymmetricEigen().Decompose(Sum(products => products.Fitted));
        var values = eigen.Values.ToArray();
        var total = values.Sum();
        int[] order =
        [
            .. Enumerable.Range(0, values.Length)
                .Where(axis => values[axis] > SmallestShare * total)
                .OrderByDescending(axis => values[axis]),
        ];
        _directions.SetRows(eigen.Vectors, order);
        _variances = Array.ConvertAll(order, axis => values[axis]);
        Shares = Array.ConvertAll(_variances, variance => variance / total);
    }

    public int[] Words => _participants[0].Words;

    /// <summary>Each axis's share of the fitted variance.</summary>
    public double[] Shares { get; } = [];

    /// <summary>A row per axis: the scored stimuli's predicted images, projected on its map.</summary>
    public Dense Predicted() => Projected(products => products.Predicted);

    /// <summary>The same for their observed images.</summary>
    public Dense Observed() => Projected(products => products.Observed);

    /// <summary>A row per axis: each word's correlation with its scores. Only the fit on all stimuli has them.</summary>
    public Dense Correlations()
    {
        var root = Matrix(_participants[0].Root);
        double[] inverseNorms = [.. Words.Select((_, word) => root.RowNorm(word) is > 0 and var norm ? 1 / norm : 0)];
        var products = Products.Multiply(_directions, root, new Dense());
        return products.SetScaledColumns(products, inverseNorms);
    }

    // An axis's map is w'Z divided by its singular value, for its direction w.
    private Dense Projected(Func<AxisProducts, float[]> images) =>
        Products.MultiplyTranspose(_directions, Sum(images), new Dense()).ScaleRows(axis => 1 / Math.Sqrt(_variances[axis]));

    private Dense Sum(Func<AxisProducts, float[]> cells) =>
        _participants.Select(products => Matrix(cells(products))).Aggregate((sum, next) => sum.Add(1, next));

    private Dense Matrix(float[] cells) =>
        Dense.Of(cells.Length / Words.Length, Words.Length, (row, column) => cells[(row * Words.Length) + column]);
}
