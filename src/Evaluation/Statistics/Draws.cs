using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace NeuroBasis.Evaluation.Statistics;

/// <summary>Random choices that depend on a key alone. They come from a hash, which no change of runtime can alter.</summary>
internal static class Draws
{
    /// <summary>The numbers below a count, in a uniformly random order.</summary>
    public static int[] Shuffle(int count, FormattableString key) =>
        [.. Enumerable.Range(0, count).OrderBy(number => Hash(key, number))];

    /// <summary>Some distinct numbers below a count, ascending.</summary>
    public static int[] Sample(int count, int wanted, FormattableString key)
    {
        var draws = Enumerable.Range(0, int.MaxValue).Select(draw => (int)(Hash(key, draw) % (ulong)count));
        return [.. wanted >= count ? Enumerable.Range(0, count) : draws.Distinct().Take(wanted).Order()];
    }

    private static ulong Hash(FormattableString key, int number) => BinaryPrimitives.ReadUInt64BigEndian(
        SHA256.HashData(Encoding.UTF8.GetBytes($"{FormattableString.Invariant(key)} {number}")));
}
