namespace NeuroBasis.Cli.Help;

/// <summary>Decides where the help lists each option. An option's name has the same heading in every command.</summary>
internal static class OptionHeadings
{
    public const string Main = "Main options";

    /// <summary>The heading of a command's only list, and of any option that <see cref="All"/> lacks.</summary>
    public const string Plain = "Options";

    /// <summary>The few options that most users of a command need. A command without an entry has a single list.</summary>
    public static IReadOnlyDictionary<string, string[]> MainByCommand { get; } = new Dictionary<string, string[]>
    {
        ["discover"] = ["--responses", "--dataset", "--folds", "--intervals", "--permutations", "--out"],
        ["inspect"] = ["--responses", "--dataset", "--out"],
        ["reproduce"] = ["--dataset", "--intervals", "--permutations", "--out"],
        ["evaluate"] = ["--responses", "--dataset", "--features", "--methods", "--folds", "--out"],
        ["compare"] = ["--responses", "--dataset", "--features", "--vocabulary", "--folds", "--out"],
        ["count"] = ["--stimuli", "--out"],
        ["fit"] = ["--x", "--y", "--method", "--cv", "--select", "--lambda", "--out"],
        ["predict"] = ["--model", "--participant", "--words", "--word-list", "--out"],
        ["decode"] = ["--model", "--participant", "--responses", "--word-list", "--out"],
        ["simulate"] = ["--table", "--replicates", "--out"],
    };

    /// <summary>The headings and their options, both in the order of the help.</summary>
    public static IReadOnlyList<(string Heading, string[] Names)> All { get; } =
    [
        ("Stored models", ["--model", "--participant", "--words", "--word-list", "--absent-as-zero"]),
        ("Brain data", ["--responses", "--images", "--dataset", "--participants", "--response-variable", "--normalize-runs"]),
        ("Stimuli",
        [
            "--stimulus-names", "--stimulus-column", "--stimulus-table", "--exemplars", "--ignore-events", "--categories",
            "--drop-missing", "--average",
        ]),
        ("Voxels and regions", ["--mask", "--mask-threshold", "--voxels", "--atlas", "--atlas-labels", "--roi"]),
        ("Features", ["--features", "--vocabulary", "--vectors", "--feature-kind", "--recipe", "--handcrafted", "--confounds"]),
        ("Counting", ["--window", "--candidates", "--stop-words", "--skip-top"]),
        ("Fitting", ["--methods", "--basis-size", "--penalty", "--p", "--no-standardize", "--no-intercept", "--whole-grid"]),
        ("Solver", ["--solver", "--mu", "--precision"]),
        ("Held-out stimuli", ["--folds", "--repeats", "--test"]),
        ("Scores and statistics",
            ["--intervals", "--permutations", "--transfer", "--rank", "--rank-words", "--whitened", "--seed"]),
        ("Output", ["--out", "--overwrite", "--save-predictions", "--top"]),
        ("Reading files",
        [
            "--format", "--text-field", "--sentence-per-line", "--name-column", "--stimuli-as", "--encoding", "--decimal",
            "--sheet", "--variable",
        ]),
        ("Threads and shards", ["--threads", "--shard", "--from"]),
        ("Slurm", ["--slurm", "--partition", "--time", "--account", "--memory", "--cpus", "--dry-run"]),
        ("Downloads", ["--data-dir", "--offline"]),
        ("General", ["--quiet", "--help"]),
    ];

    /// <summary>Lists every option once, and leaves out the headings that get none.</summary>
    public static List<HelpSection> Arrange(string command, IEnumerable<HelpRow> options)
    {
        var remaining = options.ToList();
        var sections = new List<HelpSection>();
        if (MainByCommand.TryGetValue(command, out var main))
        {
            foreach (var (heading, names) in All.Prepend((Main, main)))
            {
                var rows = names.SelectMany(name => remaining.Where(row => row.Name == name)).ToList();
                remaining.RemoveAll(rows.Contains);
                sections.Add(new HelpSection(heading, rows));
            }
        }

        sections.Add(new HelpSection(Plain, remaining));
        sections.RemoveAll(section => section.Rows.Count == 0);
        return sections;
    }
}
