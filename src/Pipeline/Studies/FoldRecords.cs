using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Evaluation.Results;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>A fold's scored fits as the bytes that a run stores while it is under way.</summary>
internal static class FoldRecords
{
    public static byte[] Score(List<FoldFit> fits)
    {
        using var stream = new MemoryStream(fits.Count * 80);
        using var writer = new BinaryWriter(stream);
        foreach (var fit in fits)
        {
            writer.Write(fit.Lambda);
            writer.Write(fit.Gap ?? -1);
            writer.Write(fit.Comparison.Margin);
            writer.Write7BitEncodedInt(fit.Basis.Length);
            Array.ForEach(fit.Basis, writer.Write7BitEncodedInt);
        }

        return stream.ToArray();
    }

    /// <summary>Turns a record per fold into a series per output of the plan.</summary>
    public static List<Series> Read(FoldPlan plan, Func<int, byte[]> recordOf)
    {
        var results = plan.Outputs.Select(_ => new FoldResult[plan.Folds.Count]).ToArray();
        var words = new List<string>();
        for (var fold = 0; fold < plan.Folds.Count; fold++)
        {
            using var reader = new BinaryReader(new MemoryStream(recordOf(fold)));
            IReadOnlyList<string> basis = [];
            for (var output = 0; output < results.Length; output++)
            {
                double lambda = reader.ReadDouble(), gap = reader.ReadDouble(), margin = reader.ReadDouble();
                words.Clear();
                for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
                {
                    words.Add(plan.Outputs[output].Features.Words[reader.Read7BitEncodedInt()]);
                }

                // Ridge repeats the basis of the fit before it or of the fold before, and can share its list.
                words.Sort(StringComparer.Ordinal);
                if (!words.SequenceEqual(basis))
                {
                    basis = fold > 0 && results[output][fold - 1].Basis is var earlier && words.SequenceEqual(earlier)
                        ? earlier
                        : words.ToArray();
                }

                results[output][fold] = new FoldResult(lambda, gap < 0 ? null : gap, margin, basis);
            }
        }

        return [.. plan.Outputs.Select((output, index) => new Series(output.Key, results[index]))];
    }
}
