using System.Runtime.InteropServices;
using NeuroBasis.Evaluation.Folds;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>
/// A fold's scored fits as the bytes that a run stores while it is under way. All that format 3 added comes last, so the record
/// of an earlier release reads as one that ends early.
/// </summary>
internal static class FoldRecords
{
    private const double NoGap = -1;

    public static byte[] Encode(List<FoldFit> fits)
    {
        using var stream = new MemoryStream(fits.Count * 112);
        using var writer = new BinaryWriter(stream);
        foreach (var fit in fits)
        {
            writer.Write(fit.Lambda);
            writer.Write(fit.Gap ?? NoGap);
            writer.Write(MemoryMarshal.AsBytes(fit.Margins.AsSpan()));
            writer.Write7BitEncodedInt(fit.Words.Length);
            Array.ForEach(fit.Words, writer.Write7BitEncodedInt);
        }

        foreach (var fit in fits)
        {
            writer.Write(MemoryMarshal.AsBytes(fit.ByStimulus.AsSpan()));
        }

        return stream.ToArray();
    }

    public static List<FoldFit> Decode(byte[] record, FoldPlan plan, int fold)
    {
        using var stream = new MemoryStream(record);
        using var reader = new BinaryReader(stream);
        var pairs = plan.Folds.ScoredPairs(fold).Length;
        var fits = new List<FoldFit>(plan.Outputs.Count);
        while (fits.Count < plan.Outputs.Count && stream.Position < stream.Length)
        {
            var lambda = reader.ReadDouble();
            var gap = reader.ReadDouble();
            var margins = Numbers(stream, pairs * plan.Scores[fits.Count].ByPair.Length);
            var words = new int[reader.Read7BitEncodedInt()];
            for (var place = 0; place < words.Length; place++)
            {
                words[place] = reader.Read7BitEncodedInt();
            }

            fits.Add(new FoldFit(lambda, gap < 0 ? null : gap, words, margins, []));
        }

        var stimuli = plan.Folds.HeldOut(fold).Length;
        for (var output = 0; output < fits.Count && stream.Position < stream.Length; output++)
        {
            fits[output] = fits[output] with { ByStimulus = Numbers(stream, stimuli * plan.Scores[output].StimulusColumns) };
        }

        return fits;
    }

    private static double[] Numbers(Stream stream, int count)
    {
        var numbers = new double[count];
        stream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }
}
