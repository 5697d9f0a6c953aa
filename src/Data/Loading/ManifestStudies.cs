using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Brains.Regions;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Plans the study that a user's manifest describes.</summary>
internal sealed class ManifestStudies(string path, StudyManifest manifest, LoadContext context)
{
    private IEnumerable<string?> Tables => (manifest.Features?.Items ?? []).Select(Table);

    public static StudyPlan Plan(string path, LoadContext context) =>
        new ManifestStudies(path, StudyManifest.Read(context.Use("study manifest", path), context.Options), context).Plan();

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private StudyPlan Plan()
    {
        var name = Names.Clean(Given(manifest.Name) ?? ByteInput.Stem(path));
        if ((manifest.Description ?? manifest.Credit) is not null || manifest.Caveats is not null)
        {
            string[] caveats = [.. manifest.Caveats?.OfType<string>() ?? []];
            context.Sources.Add(new SourceNote(name, manifest.Description ?? "", manifest.Credit ?? "", caveats));
        }

        var naming = StudyNaming.Of(context, manifest.IgnoreEvents?.Items, Located(manifest.StimulusTable), manifest.Exemplars);
        List<Described> people = [.. (manifest.Participants ?? []).SelectMany(entry => Participants(entry!, naming))];
        if ((context.Request.ImageTable ?? Located(manifest.Images)) is { } table)
        {
            people = Listed(table, people, naming);
        }

        return new StudyPlan(new Study(name, [], []), people.ConvertAll(Planned))
        {
            Naming = naming,
            Features = new FeatureSource(Tables.FirstOrDefault(), Located(manifest.Vocabulary), manifest.FeatureKind),
            FurtherFeatures = [.. Tables.Skip(1).Select(further => new FeatureSource(further))],
            Confounds = new FeatureSource(Table(manifest.Confounds)),
            Handcrafted = Table(manifest.Handcrafted),
            Categories = context.Request.Categories is null && Located(manifest.Categories) is { } file
                ? CategoryList.Read(file, context)
                : null,
        };
    }

    // A manifest written on Windows should also work on the cluster.
    private string? Located(string? file) => Given(file) is { } given
        ? Path.Combine(Path.GetDirectoryName(path) ?? "", given.Replace('\\', Path.DirectorySeparatorChar))
        : null;

    private List<string> Located(TextList? files) => UserStudies.Matching((files?.Items ?? []).Select(file => Located(file)!));

    private string? Table(string? table) =>
        StudyInputs.Canonical(Given(table)) is { } name && (name == FeatureSource.Similarity || BuiltIn.Find(name) is not null)
            ? name
            : Located(table);

    /// <summary>An entry is one participant, unless it has no name and its files are of several BIDS subjects.</summary>
    private IEnumerable<Described> Participants(ParticipantEntry entry, StudyNaming naming)
    {
        if (entry.Paths is not { Items.Count: > 0 })
        {
            return [new Described(Given(entry.Name)!, entry, [])];
        }

        var names = new SideFileList($"{path}: \"names\"", Located(entry.Names));
        var masks = MasksOf(entry);
        var atlas = Located(entry.Atlas ?? manifest.Atlas);
        string?[] tables = [.. Tables, Table(manifest.Confounds), Located(manifest.Categories), Located(manifest.StimulusTable)];
        var finder = UserStudies.Finder(context, [.. names.Files, .. masks.Files, atlas, .. tables]);
        List<FoundFile> files = [.. UserStudies.Once(Located(entry.Paths).SelectMany(finder.Find), entry.Paths.Items)];
        var places = files.Index().ToDictionary(file => file.Item, file => file.Index);
        string? For(FoundFile file, SideFileList list) => list.For(file.Path, ("files of responses", files.Count, places[file]));

        var groups = FileGroups.Of(files, warn: _ => { });
        var areSubjects = groups.Count > 1 && groups.TrueForAll(group => NameParts.Subject(group.Name) is not null);
        if (Given(entry.Name) is not null || !areSubjects)
        {
            var name = Given(entry.Name) ?? (groups is [var only] ? only.Name : throw new InputException(
                $"{path}: the participant with the files {Names.List(entry.Paths.Items, atMost: 3)} needs a \"name\"."));
            groups = [new FileGroup(name, files)];
        }

        return groups.Select(group => new Described(group.Name, entry,
        [
            .. group.Files.Select(file => UserStudies.Source(file, naming, context) with
            {
                NamesFile = For(file, names),
                MaskFile = For(file, masks),
            }),
            .. UserStudies.PassedOver(finder, group, naming, context),
        ]));
    }

    private SideFileList MasksOf(ParticipantEntry? entry) => new($"{path}: \"mask\"", Located(entry?.Mask));

    /// <summary>A table of images gives the participants and their files. An entry of the same name gives the rest.</summary>
    private List<Described> Listed(string table, List<Described> entries, StudyNaming naming)
    {
        var people = new List<Described>();
        foreach (var (name, sources) in ListedStudies.Participants(table, naming, context))
        {
            var described = entries.Find(entry => Names.Comparer.Equals(entry.Name, name));
            var masks = MasksOf(described?.Entry);
            var ownMasks = (described?.Sources ?? [])
                .ToLookup(source => Path.GetFullPath(source.Path), source => source.MaskFile);
            var opened = sources.Count(source => source.Reason is null);
            var place = 0;
            ResponseSource Masked(ResponseSource source) => source.Reason is not null ? source : source with
            {
                MaskFile = ownMasks[Path.GetFullPath(source.Path)].FirstOrDefault()
                    ?? masks.For(source.Path, ("files of responses", opened, place++)),
            };

            // Beside a file of names, the column was one of that file, which is not read now.
            var entry = described?.Entry;
            if (entry?.Names is not null)
            {
                entry = entry with { NamesColumn = null, NamesVariable = null };
            }

            people.Add(new Described(name, entry, sources.ConvertAll(Masked)));
        }

        var absent = entries.Select(entry => entry.Name).Except(people.Select(person => person.Name), Names.Comparer).ToList();
        if (absent.Count > 0)
        {
            context.Warnings.Add($"{Path.GetFileName(table)} has no images of the manifest's participants {Names.List(absent)}.");
        }

        return people;
    }

    private PlannedParticipant Planned(Described person)
    {
        var sources = person.Sources.ConvertAll(source => source with
        {
            Variable = Given(person.Entry?.Variable),
            NamesVariable = Given(person.Entry?.NamesVariable),
            NamesColumn = Given(person.Entry?.NamesColumn),
            MaskThreshold = context.Request.MaskThreshold ?? manifest.MaskThreshold,
        });
        var atlas = Located(person.Entry?.Atlas ?? manifest.Atlas);
        return UserStudies.Participant(person.Name, context, sources) with
        {
            Atlas = new Atlas(atlas, Located(manifest.AtlasLabels), manifest.Roi?.Items ?? []),
            Normalization = manifest.NormalizeRuns ?? RunNormalization.None,
        };
    }

    /// <summary>A participant's files, and the entry that describes them, if any.</summary>
    private sealed record Described(string Name, ParticipantEntry? Entry, List<ResponseSource> Sources);
}
