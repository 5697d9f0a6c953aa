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

        return new StudyPlan(new Study(name, [], []), [.. manifest.Participants!.SelectMany(entry => Participants(entry!))])
        {
            Features = new FeatureSource(Table(manifest.Features), Located(manifest.Vocabulary), manifest.FeatureKind),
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
    private IEnumerable<PlannedParticipant> Participants(ParticipantEntry entry)
    {
        var names = new SideFileList($"{path}: \"names\"", Located(entry.Names));
        var masks = new SideFileList($"{path}: \"mask\"", Located(entry.Mask));
        var atlas = Located(entry.Atlas ?? manifest.Atlas);
        var finder = UserStudies.Finder(
            context, [.. names.Files, .. masks.Files, atlas, Located(manifest.Features), Located(manifest.Categories)]);
        List<FoundFile> files = [.. UserStudies.Once(Located(entry.Paths).SelectMany(finder.Find), entry.Paths!.Items)];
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

        return groups.Select(group => UserStudies.Participant(group.Name, context,
        [
            .. group.Files.Select(file => UserStudies.Source(file, context) with
            {
                Variable = Given(entry.Variable),
                NamesFile = For(file, names),
                NamesVariable = Given(entry.NamesVariable),
                NamesColumn = Given(entry.NamesColumn),
                IgnoredEvents = [.. context.Request.IgnoreEvents, .. manifest.IgnoreEvents?.Items ?? []],
                MaskFile = For(file, masks),
                MaskThreshold = context.Request.MaskThreshold ?? manifest.MaskThreshold,
            }),
        ]) with
        {
            Atlas = new Atlas(atlas, Located(manifest.AtlasLabels), manifest.Roi?.Items ?? []),
            Normalization = manifest.NormalizeRuns ?? RunNormalization.None,
        });
    }
}
