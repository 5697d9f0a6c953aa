using NeuroBasis.Data.Brains.Layouts;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains.Listing;

/// <summary>Makes sure that FEAT folders are different runs in one space. It decides which files are opened.</summary>
internal static class FeatRunRule
{
    /// <summary>Registrations that move a point of the brain by less than this many millimetres are the same.</summary>
    private const double SameRegistration = 1;

    private const double BrainMillimetres = 100;

    public static List<ResponseSource> Apply(IReadOnlyList<ResponseSource> sources) => Aligned(WithoutReruns(sources));

    /// <summary>FEAT never overwrites run1.feat. It writes run1+.feat, and then run1++.feat.</summary>
    private static List<ResponseSource> WithoutReruns(IReadOnlyList<ResponseSource> sources)
    {
        static string RunOf(string folder) => string.Join('.', folder.Split('.').Select(part => part.TrimEnd('+')));
        var folders = sources.Select(source => FeatLayout.FolderOf(source.Path)).ToList();
        var analyses = folders.OfType<string>().Distinct().OrderBy(folder => folder.Length).ToLookup(RunOf);
        return [.. sources.Zip(folders, (source, folder) =>
        {
            if (folder is null || analyses[RunOf(folder)].First() == folder)
            {
                return source;
            }

            var shown = Path.GetRelativePath(".", folder);
            return source with
            {
                Reason = Reasons.Rerun,
                Doubt = $"{shown} is FEAT's rerun of {Path.GetRelativePath(".", analyses[RunOf(folder)].First())}, and no " +
                    "run of its own. Give one folder for each run.",
            };
        })];
    }

    /// <summary>A first level keeps its copes in the run's own space. featregapply writes the aligned copies.</summary>
    private static List<ResponseSource> Aligned(List<ResponseSource> sources)
    {
        var copes = sources.FindAll(source =>
            source.Reason is null && FeatLayout.FolderOf(source.Path) is not null && !FeatLayout.IsAligned(source.Path));
        var registrations = copes.Select(cope => FeatLayout.FolderOf(cope.Path)!).Distinct()
            .Select(folder => Registration(folder, sources[0].Options))
            .OfType<double[]>()
            .ToList();
        if (registrations.TrueForAll(other => Distance(registrations[0], other) < SameRegistration))
        {
            return sources;
        }

        if (copes.Find(cope => !File.Exists(AlignedCopy(cope.Path))) is { } lacking)
        {
            var doubt = $"The runs' reg/example_func2standard.mat differ, so {lacking.Path} and the other runs' copes lie " +
                "in different spaces. Run featregapply on each FEAT folder, which writes aligned copies to reg_standard.";
            return sources.ConvertAll(source => source.Reason is null ? source with { Doubt = doubt } : source);
        }

        sources[0].Options.Warn?.Invoke("the runs are registered differently, so the aligned copes in reg_standard are used.");
        var unaligned = copes.Select(cope => cope.Path).ToHashSet();
        var replaced = sources.Select(source =>
            unaligned.Contains(source.Path) ? source with { Path = AlignedCopy(source.Path) } : source);
        return [.. replaced.DistinctBy(source => source.Path), .. copes.Select(cope => cope with { Reason = Reasons.Unaligned })];
    }

    private static string AlignedCopy(string cope)
    {
        var folder = Path.GetDirectoryName(Path.GetDirectoryName(cope));
        return Path.Combine(folder ?? "..", FeatLayout.AlignedFolder, "stats", Path.GetFileName(cope));
    }

    /// <summary>FLIRT's matrix of 4 x 4, row by row. Null if the run was not registered.</summary>
    private static double[]? Registration(string folder, ReadOptions options)
    {
        var path = Path.Combine(folder, "reg", "example_func2standard.mat");
        var words = File.Exists(path) ? TextInput.ReadAll(path, options).Split() : [];
        double[] numbers = [.. words.Select(word => NumberText.Parse(word)?.Value).OfType<double>().Where(double.IsFinite)];
        return numbers.Length == 16 ? numbers : null;
    }

    private static double Distance(double[] first, double[] second) =>
        Enumerable.Range(0, 12).Max(cell => Math.Abs(first[cell] - second[cell]) * (cell % 4 == 3 ? 1 : BrainMillimetres));
}
