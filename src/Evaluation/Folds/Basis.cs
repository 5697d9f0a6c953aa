using NeuroBasis.Cmr.Fast;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>The columns that ridge is to fit. A basis that was selected also has that selection's lambda and gap.</summary>
/// <param name="Columns">Ascending. Null means all.</param>
internal sealed record Basis(int[]? Columns)
{
    public static Basis WholeTable { get; } = new(Columns: null);

    public double? Lambda { get; private init; }

    public double? Gap { get; private init; }

    public static Basis Of(SparseFit fit) => new(fit.Support) { Lambda = fit.Lambda, Gap = fit.Gap };
}
