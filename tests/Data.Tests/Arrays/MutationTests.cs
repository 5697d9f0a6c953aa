using System.Globalization;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tests.Arrays;

/// <summary>A damaged file is read or refused. It never crashes, hangs or takes much memory.</summary>
public sealed class MutationTests
{
    private const long MostBytesAllocated = 128 << 20;

    /// <summary>NEUROBASIS_MUTANTS raises this for a longer search.</summary>
    private static readonly int Mutants =
        int.Parse(Environment.GetEnvironmentVariable("NEUROBASIS_MUTANTS") ?? "300", CultureInfo.InvariantCulture);

    private static readonly int[] AwkwardIntegers =
        [0, 1, -1, 14, 15, 0x7FFF, 0xFFFF, 1 << 20, 1 << 27, 1 << 30, int.MaxValue, int.MinValue];

    [Theory]
    [InlineData("plain.mat")]
    [InlineData("compressed.mat")]
    [InlineData("sparse.mat")]
    [InlineData("trials.mat")]
    [InlineData("hdf5.mat")]
    [InlineData("rows.npy")]
    [InlineData("names.npy")]
    [InlineData("version1.nii.gz")]
    [InlineData("version2.nii")]
    [InlineData("mask.nii")]
    public Task Damaged_responses_are_read_or_refused(string name) => Mutate(ArraySamples.Path(name), Mutants, path =>
    {
        var source = name switch
        {
            "mask.nii" => new ResponseSource(ArraySamples.Path("version2.nii")) { MaskFile = path, Names = ArraySamples.Words },
            "names.npy" => new ResponseSource(ArraySamples.Path("rows.npy")) { NamesFile = path },
            _ => new ResponseSource(path) { Names = name.EndsWith(".mat", StringComparison.Ordinal) ? null : ArraySamples.Words },
        };
        ParticipantBuilder.Build("P", ResponseReader.Read(source), ["café", "cat", "dog"], []);
    });

    [FactNeeding(Locations.SharedVariable)]
    public async Task Damaged_public_files_are_read_or_refused()
    {
        foreach (var original in ArraySamples.Public("mat5", "mat73", "nifti"))
        {
            await Mutate(original, Mutants / 5, ReadEverything);
        }
    }

    private static void ReadEverything(string path)
    {
        if (path.EndsWith(".mat", StringComparison.Ordinal))
        {
            using var file = MatFile.Open(path);
            Assert.All([.. file.Variables.Select(variable => file.Read(variable.Name))], Assert.NotNull);
        }
        else
        {
            using var image = NiftiImage.Open(path);
            image.ReadVolumes();
        }
    }

    private static async Task Mutate(string original, int count, Action<string> read)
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
