using System.Globalization;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Arrays;

/// <summary>Checks that damaged copies of a file are read or refused, and never crash, hang or take much memory.</summary>
internal static class Mutants
{
    private const long MostBytesAllocated = 128 << 20;

    /// <summary>NEUROBASIS_MUTANTS raises this for a longer search.</summary>
    public static readonly int Count =
        int.Parse(Environment.GetEnvironmentVariable("NEUROBASIS_MUTANTS") ?? "300", CultureInfo.InvariantCulture);

    private static readonly int[] AwkwardIntegers =
        [0, 1, -1, 14, 15, 0x7FFF, 0xFFFF, 1 << 20, 1 << 27, 1 << 30, int.MaxValue, int.MinValue];

    public static async Task Check(string original, int count, Action<string> read)
    {
        using var folder = new TempFolder();
        var (path, bytes) = (folder[Path.GetFileName(original)], await File.ReadAllBytesAsync(original));
        var (failures, refused) = (new List<string>(), 0);
        for (var seed = 0; seed < count; seed++)
        {
            File.Delete(path);
            await File.WriteAllBytesAsync(path, Damage([.. bytes], new Random(seed)));
            var (error, allocated) = await Task.Run(() => Attempt(() => read(path))).WaitAsync(TimeSpan.FromMinutes(1));
            refused += error is InputException ? 1 : 0;
            if (error is not (null or InputException) || error?.InnerException is OutOfMemoryException
                || allocated > MostBytesAllocated)
            {
                failures.Add($"{original}, seed {seed}: {allocated:N0} bytes allocated. {error}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failures\n{string.Join('\n', failures.Take(5))}");
        Assert.InRange(refused, count / 10, count);
    }

    private static (Exception? Error, long Allocated) Attempt(Action read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        return (Record.Exception(read), GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        if (random.Next(5) == 0)
        {
            return bytes[..random.Next(bytes.Length)];
        }

        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            // Headers come first, so the start gets more than its share.
            var place = random.Next(random.Next(3) == 0 ? random.Next(bytes.Length - 8) : bytes.Length - 8);
            byte[] patch = random.Next(4) switch
            {
                0 => [(byte)(bytes[place] ^ (1 << random.Next(8)))],
                1 => [(byte)random.Next(256)],
                2 => BitConverter.GetBytes(AwkwardIntegers[random.Next(AwkwardIntegers.Length)]),
                _ => bytes.AsSpan(random.Next(bytes.Length - 8) & ~7, 8).ToArray(),
            };
            patch.CopyTo(bytes, place & -patch.Length);
        }

        return bytes;
    }
}
