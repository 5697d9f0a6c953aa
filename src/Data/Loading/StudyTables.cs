using NeuroBasis.Data.Brains.Listing;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Loading;

/// <summary>One participant's part of the table of images.</summary>
internal sealed record ParticipantRows(string Name, IReadOnlyList<ImageRow> Rows)
{
    /// <summary>The rows, with the images of all stimuli but these left out.</summary>
    public ParticipantRows Keeping(IEnumerable<string> stimuli)
    {
        var kept = Names.SetOf(stimuli);
        bool IsLacked(ImageRow row) => row.IsUsed && !kept.Contains(row.Stimulus);
        return this with { Rows = [.. Rows.Select(row => IsLacked(row) ? row with { Reason = Reasons.Lacked } : row)] };
    }
}

/// <summary>A study's images.csv and stimuli.csv, which can be given back as --images and --stimulus-table.</summary>
/// <param name="Participants">In the study's order.</param>
/// <param name="Stimuli">Describes every stimulus that a used image shows.</param>
/// <param name="Categories">Null if the study has none.</param>
internal sealed record StudyTables(IReadOnlyList<ParticipantRows> Participants, StimulusList Stimuli, CategoryList? Categories)
{
    public const string ImagesFile = "images.csv";
    public const string StimuliFile = "stimuli.csv";

    public static StudyTables Empty { get; } = new([], new StimulusList([], table: null, exemplars: null), Categories: null);

    public ImageSummary Summary => new([.. Participants.Select(person => ImageCounts.Of(person.Name, person.Rows))]);

    /// <summary>Each file's name and content.</summary>
    /// <param name="folder">Where the files will lie, which is where their paths start.</param>
    public IEnumerable<(string Name, string Text)> Files(string folder) =>
    [
        (ImagesFile, Csv(ImageTable.Header, Participants.SelectMany(person => ImageCells(person, folder)))),
        (StimuliFile, Csv(StimulusTable.Header, StimulusCells())),
    ];

    private static string Csv(string[] header, IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        CsvOutput.Write(text, header, rows);
        return text.ToString();
    }

    private static IEnumerable<object?[]> ImageCells(ParticipantRows person, string folder)
    {
        var runs = RunNumbers(person.Rows);
        foreach (var row in person.Rows)
        {
            string?[] files = row.RightHemisphere is null ? [row.File] : [row.File, row.RightHemisphere];
            foreach (var file in files)
            {
                yield return
                [
                    person.Name, row.Run is null ? null : runs[row.Run], file is null ? null : PathFrom(folder, file), row.Volume,
                    row.Label, row.Stimulus, row.IsUsed, row.Reason,
                ];
            }
        }
    }

    /// <summary>Runs are numbered from 1 by their names, unless the user listed the files in an order of their own.</summary>
    private static Dictionary<string, int> RunNumbers(IReadOnlyList<ImageRow> rows)
    {
        var files = rows.Where(row => row.IsUsed).Select(row => row.File ?? "").Distinct().ToList();
        var areSorted = files.InNumberOrder(file => file).SequenceEqual(files);
        IEnumerable<string> RunsOf(bool used)
        {
            var runs = rows.Where(row => row.IsUsed == used).Select(row => row.Run).OfType<string>().Distinct();
            return areSorted ? runs.InNumberOrder(run => run) : runs;
        }

        return RunsOf(used: true).Union(RunsOf(used: false)).Index().ToDictionary(run => run.Item, run => run.Index + 1);
    }

    private static string PathFrom(string folder, string file)
    {
        // A reader trims the spaces around a cell.
        var path = Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/');
        return char.IsWhiteSpace(path[0]) ? "./" + path : path;
    }

    private IEnumerable<object?[]> StimulusCells()
    {
        var presentations = Participants.SelectMany(person => person.Rows).Where(row => row.IsUsed)
            .CountBy(row => Names.Key(row.Stimulus)).ToDictionary();
        var stimuli = presentations.Keys.Order(StringComparer.Ordinal).ToList();
        var groups = Stimuli.Groups(stimuli) ?? [.. Enumerable.Range(0, stimuli.Count)];
        var members = stimuli.Index().ToLookup(stimulus => groups[stimulus.Index], stimulus => Stimuli[stimulus.Item]);
        var groupNames = GroupNames(members);
        foreach (var (index, stimulus) in stimuli.Index())
        {
            var listed = Stimuli[stimulus];
            var group = groupNames[groups[index]];
            yield return [listed.Name, listed.Text, Categories?.Find(stimulus), group, presentations[stimulus]];
        }
    }

    /// <summary>A group goes by the user's name for it, or else by its first text. A stimulus that is alone has none.</summary>
    private static Dictionary<int, string?> GroupNames(ILookup<int, ListedStimulus> groups)
    {
        var taken = Names.SetOf(groups.SelectMany(group => group).Select(stimulus => stimulus.GivenGroup).OfType<string>());
        string Unique(string name) =>
            Enumerable.Range(1, taken.Count + 1).Select(copy => copy == 1 ? name : $"{name} ({copy})").First(taken.Add);
        return groups.ToDictionary(
            group => group.Key,
            group => group.Select(stimulus => stimulus.GivenGroup).FirstOrDefault(name => name is not null)
                ?? (group.Count() > 1 ? Unique(group.First().Text) : null));
    }
}
