using NeuroBasis.Evaluation.Folds;

namespace NeuroBasis.Pipeline.Studies;

/// <summary>A fold's scored fits as the bytes that a run stores while it is under way.</summary>
internal static class FoldRecords
{
    public static byte[] Encode(List<FoldFit> fits)
    {
        using var stream = new MemoryStream(fits.Count * 80);
        using var writer = new BinaryWriter(stream);
        foreach (var fit in fits)
        {
            writer.Write(fit.Lambda);
            writer.Write(fit.Gap ?? -1);
            Array.ForEach(fit.Margins, writer.Write);
            writer.Write7BitEncodedInt(fit.Words.Length);
            Array.ForEach(fit.Words, writer.Write7BitEncodedInt);
        }

        return stream.ToArray();
    }

    public static FoldFit[] Decode(byte[] record, FoldPlan plan, int fold)
    {
        using var reader = new BinaryReader(new MemoryStream(record));
        var fits = new FoldFit[plan.Outputs.Count];
        for (var output = 0; output < fits.Length; output++)
        {
            double lambda = reader.ReadDouble(), gap = reader.ReadDouble();
            var margins = Read(plan.MarginCount(fold, output), reader.ReadDouble);
            var words = Read(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt);
            fits[output] = new FoldFit(lambda, gap < 0 ? null : gap, words, margins);
        }

        return fits;
    }

    private static T[] Read<T>(int count, Func<T> next)
    {
        var values = new T[count];
        for (var place = 0; place < count; place++)
        {
            values[place] = next();
        }

        return values;
    }
}
