using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Plans a study of the files or matrices that the user names directly.</summary>
internal static class UserStudies
{
    public static StudyPlan FromFiles(LoadContext context)
    {
        var request = context.Request;
        var names = new SideFileList("--stimulus-names", Matching(request.StimulusNames));
        var masks = new SideFileList("--mask", Matching(request.Masks));
        var finder = Finder(context, [.. names.Files, .. masks.Files]);
        var entries = Matching(request.Responses).ConvertAll(entry => finder.Find(entry).ToList());
        var files = Once(entries.SelectMany(found => found), request.Responses).ToList();
        var groups = FileGroups.Of(files, context.Warnings.Add);
        var entryOf = entries.Index().SelectMany(entry => entry.Item.Select(file => (file, entry.Index)))
            .ToLookup(pair => pair.file, pair => pair.Index);
        var placeOf = files.Index().ToDictionary(file => file.Item, file => file.Index);
        string? For(int participant, FoundFile file, SideFileList list) => list.For(
            file.Path,
            ("participants", groups.Count, participant),
            ("files or folders", entries.Count, entryOf[file].First()),
            ("files", files.Count, placeOf[file]));

        return new StudyPlan(
            new Study("responses", [], []),
            [
                .. groups.Select((group, index) => Participant(group.Name, context,
                [
                    .. group.Files.Select(file => Source(file, context) with
                    {
                        Variable = request.ResponseVariable,
                        NamesFile = For(index, file, names),
                        NamesColumn = request.StimulusColumn,
                        MaskFile = For(index, file, masks),
                    }),
                ])),
            ]);
    }

    /// <summary>The presentations of the request's one participant, neither averaged nor centred.</summary>
    public static async Task<RawResponses> ReadOneAsync(LoadContext context)
    {
        var chosen = FromFiles(context).With(context).Choose(context.Request.Participants);
        if (chosen is not [var only])
        {
            throw new InputException(
                $"The files are of {chosen.Count} participants ({Names.List(chosen.Select(one => one.Name))}). " +
                "Give those of one.");
        }

        var recording = await only.OpenAsync(context);
        only.Describe(recording, context);
        context.Inputs.AddRange(context.Checksums($"responses of {only.Name}", recording.Files));
        return recording.ToRaw();
    }

    public static StudyPlan FromMatrices(LoadContext context) => new(
        new Study("responses", [], []),
        [
            .. context.Request.Images.Select(matrix => new PlannedParticipant(Names.Clean(matrix.Name), () => Task.FromResult(
                new RawResponses(
                    matrix.Name, [.. matrix.Stimuli.Select(Names.Clean)], context.Use($"responses of {matrix.Name}", matrix).Rows)
                {
                    VoxelNames = matrix.Columns,
                    Runs = matrix.Runs,
                }))),
        ]);

    public static List<string> Matching(IEnumerable<string> patterns) => [.. patterns.SelectMany(ResponseFiles.Matching)];

    public static ResponseFiles Finder(LoadContext context, IEnumerable<string?> sideFiles)
    {
        var request = context.Request;
        string?[] others = [request.AtlasLabels, request.Categories, request.Handcrafted, request.Vectors];
        return new ResponseFiles(
            [.. sideFiles, .. others, .. request.Atlases, .. request.Features.Select(source => source.Table)],
            context.Warnings.Add);
    }

    /// <summary>A pair's two halves are one file. Any other that is given twice would count each trial twice.</summary>
    public static IEnumerable<FoundFile> Once(IEnumerable<FoundFile> files, IReadOnlyList<string> entries) =>
        files.GroupBy(file => Path.GetFullPath(file.Path is "" ? "." : file.Path)).Select(same =>
            same.Count() == 1 || ByteInput.Extension(same.Key) == ".hdr" ? same.First() : throw new InputException(
                $"{same.First().Path} is given twice in {Names.List(entries, atMost: 3)}. Give it once."));

    public static ResponseSource Source(FoundFile file, LoadContext context) => new(file.Path)
    {
        OwnsFolder = file.Folder is not null && NameParts.Subject(Path.GetFileName(file.Path)) is null,
        Reading = context.NameReading,
        IgnoredEvents = context.Request.IgnoreEvents,
        MaskThreshold = context.Request.MaskThreshold,
        Options = context.Options,
    };

    public static PlannedParticipant Participant(string name, LoadContext context, IReadOnlyList<ResponseSource> sources) =>
        new(Names.Clean(name), () => Task.FromResult(
            ResponseReader.Open(sources, opened => context.Report($"Opening the files of {name}", opened, sources.Count))));
}
