using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Averaging;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Listing;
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
        var naming = StudyNaming.Of(context);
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
                    .. group.Files.Select(file => Source(file, naming, context) with
                    {
                        Variable = request.ResponseVariable,
                        NamesFile = For(index, file, names),
                        NamesColumn = request.StimulusColumn,
                        MaskFile = For(index, file, masks),
                    }),
                    .. PassedOver(finder, group, naming, context),
                ])),
            ])
        {
            Naming = naming,
        };
    }

    /// <summary>The presentations of the request's one participant, neither averaged nor centred.</summary>
    public static async Task<Recording> ReadOneAsync(LoadContext context)
    {
        var plan = await StudyPlanner.PlanAsync(context);
        var chosen = plan.Participants;
        if (chosen is not [var only])
        {
            throw new InputException(
                $"The files are of {chosen.Count} participants ({Names.List(chosen.Select(one => one.Name))}). " +
                "Give those of one.");
        }

        var recording = await only.OpenAsync(context);
        only.Describe(recording, context);
        context.Inputs.AddRange(context.Checksums($"responses of {only.Name}", recording.Files));
        plan.WarnOfUnmatchedEvents(context);

        // In a matrix of any tasks, a row of zeros may be true.
        var empty = recording.Space.TakesMask ? EmptyImages.In(recording, onProgress: null) : [];
        if (empty.Count == 0 || empty.Count == recording.Trials.Count)
        {
            return recording;
        }

        var shown = Names.List(empty.Keys.Order().Select(trial => recording.Trials[trial].Stimulus));
        context.Warnings.Add($"{only.Name}: {empty.Count} images have no values or only zeros, and were left out: {shown}.");
        return recording.Without(empty);
    }

    public static StudyPlan FromMatrices(LoadContext context)
    {
        var naming = StudyNaming.Of(context);
        Task<Recording> Open(NamedMatrix matrix)
        {
            var images = context.Use($"responses of {matrix.Name}", matrix).Rows;
            var space = new ImageSpace(images[0].Length) { VoxelNames = matrix.Columns };
            var recording = Recording.InMemory(matrix.Name, [.. matrix.Stimuli.Select(Names.Clean)], images, matrix.Runs, space);
            var ignored = recording.Trials.Where(trial => naming.IgnoredEvents.Matches(trial.Stimulus))
                .ToDictionary(trial => trial.Row, _ => Reasons.Ignored);
            recording = recording.Without(ignored);
            var warning = EventRule.Warning(recording.Trials.Select(trial => trial.Stimulus), naming.KnownStimuli);
            return Task.FromResult(recording with { Warnings = warning is null ? [] : [warning] });
        }

        var people = context.Request.Images
            .Select(matrix => new PlannedParticipant(Names.Clean(matrix.Name), () => Open(matrix)));
        return new StudyPlan(new Study("responses", [], []), [.. people]) { Naming = naming };
    }

    public static List<string> Matching(IEnumerable<string> patterns) => [.. patterns.SelectMany(ResponseFiles.Matching)];

    public static ResponseFiles Finder(LoadContext context, IEnumerable<string?> sideFiles)
    {
        var request = context.Request;
        string?[] others =
        [
            request.AtlasLabels, request.Categories, request.StimulusTable, request.Handcrafted, request.Vectors,
            request.Confounds?.Table, request.RankWords,
        ];
        return new ResponseFiles(
            [.. sideFiles, .. others, .. request.Atlases, .. request.Features.Select(source => source.Table)],
            context.Warnings.Add);
    }

    /// <summary>A pair's two halves are one file. Any other that is given twice would count each trial twice.</summary>
    public static IEnumerable<FoundFile> Once(IEnumerable<FoundFile> files, IReadOnlyList<string> entries) =>
        files.GroupBy(file => Path.GetFullPath(file.Path is "" ? "." : file.Path)).Select(same =>
            same.Count() == 1 || ByteInput.Extension(same.Key) == ".hdr" ? same.First() : throw new InputException(
                $"{same.First().Path} is given twice in {Names.List(entries, atMost: 3)}. Give it once."));

    /// <summary>The images that lie beside a participant's files and were not taken, so that each has its row.</summary>
    public static IEnumerable<ResponseSource> PassedOver(
        ResponseFiles finder, FileGroup group, StudyNaming naming, LoadContext context) =>
        finder.PassedOverBeside(group.Files).Select(file => Source(file.Path, naming, context) with { Reason = file.Reason });

    public static ResponseSource Source(FoundFile file, StudyNaming naming, LoadContext context) =>
        Source(file.Path, naming, context) with
        {
            OwnsFolder = file.Folder is not null && NameParts.Subject(Path.GetFileName(file.Path)) is null,
            Doubt = file.Doubt,
        };

    public static ResponseSource Source(string path, StudyNaming naming, LoadContext context) => new(path)
    {
        Reading = context.NameReading,
        IgnoredEvents = naming.IgnoredEvents,
        KnownStimuli = naming.KnownStimuli,
        Exemplars = naming.Exemplars,
        MaskThreshold = context.Request.MaskThreshold,
        NamesAreOptional = context.Request.NamesAreOptional,
        ExpectedRowLength = context.Request.ExpectedRowLength,
        Options = context.Options,
    };

    public static PlannedParticipant Participant(string name, LoadContext context, IReadOnlyList<ResponseSource> sources) =>
        new(Names.Clean(name), () => Task.FromResult(
            ResponseReader.Open(sources, opened => context.Report($"Opening the files of {name}", opened, sources.Count))));
}
