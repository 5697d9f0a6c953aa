using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Fast;

/// <summary>The rows of B that are not zero, with their ascending feature numbers.</summary>
internal sealed record Coefficients(int[] Support, Dense Rows)
{
    public static Coefficients Zero(int tasks) => new([], new Dense(0, tasks));

    public static Coefficients Of(Dense full)
    {
        var support = full.RowsInUse();
        return new Coefficients(support, new Dense().SetRows(full, support));
    }

    public Dense ToFull(int features)
    {
        var full = new Dense(features, Rows.Columns);
        for (var i = 0; i < Support.Length; i++)
        {
            Rows.Row(i).CopyTo(full.Row(Support[i]));
        }

        return full;
    }

    /// <summary>(X B)', a row per task, from X' with a row per feature.</summary>
    public Dense Predict(Dense features, Dense result) => Products.TransposeMultiply(
        Rows, Support.Length == features.Rows ? features : new Dense().SetRows(features, Support), result);
}
