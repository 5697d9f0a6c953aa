using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Plans a study of the user's own files.</summary>
internal static class UserStudies
{
    public static StudyPlan FromFiles(LoadContext context)
    {
        var request = context.Request;
        string? For(int participant, IReadOnlyList<string> files, string option) =>
            files.Count <= 1 ? files.SingleOrDefault()
            : files.Count == request.Responses.Count ? files[participant]
            : throw new InputException(
                $"{option} names {files.Count} files for {request.Responses.Count} participants. " +
                "Give one for all, or one for each.");

        var entries = request.Responses.Select((path, index) => new ParticipantEntry(
            path,
            Name: null,
            request.ResponseVariable,
            For(index, request.StimulusNames, "--stimulus-names"),
            NamesVariable: null,
            request.StimulusColumn,
            For(index, request.Masks, "--mask")));
        return new StudyPlan(new Study("responses", [], []), [.. entries.Select(entry => Plan(entry, context))]);
    }

    /// <summary>The presentations of the request's one participant, neither averaged nor centred.</summary>
    public static Task<RawResponses> ReadOneAsync(LoadContext context) => FromFiles(context).Participants is [var only]
        ? only.ReadAsync()
        : throw new InputException("The files are of several participants. Give those of one.");

    public static StudyPlan FromMatrices(LoadContext context) => new(
        new Study("responses", [], []),
        [
            .. context.Request.Images.Select(matrix => new PlannedParticipant(Names.Clean(matrix.Name), () => Task.FromResult(
                new RawResponses(
                    matrix.Name, [.. matrix.Stimuli.Select(Names.Clean)], context.Use($"responses of {matrix.Name}", matrix).Rows)
                {
                    VoxelNames = matrix.Columns,
                }))),
        ]);

    public static StudyPlan FromManifest(string path, LoadContext context)
    {
        var manifest = StudyManifest.Read(context.Use("study manifest", path), context.Options);
        string? Located(string? file) => Given(file) is { } given ? Beside(path, given) : null;
        string? Table(string? table) =>
            StudyInputs.Canonical(Given(table)) is { } name && (name == FeatureSource.Similarity || BuiltIn.Find(name) is not null)
                ? name
                : Located(table);

        var name = Names.Clean(Given(manifest.Name) ?? ByteInput.Stem(path));
        if ((manifest.Description ?? manifest.Credit) is not null || manifest.Caveats is not null)
        {
            string[] caveats = [.. manifest.Caveats?.OfType<string>() ?? []];
            context.Sources.Add(new SourceNote(name, manifest.Description ?? "", manifest.Credit ?? "", caveats));
        }

        var entries = manifest.Participants!.Select(entry =>
            entry! with { File = Located(entry.File), Names = Located(entry.Names), Mask = Located(entry.Mask) });
        return new StudyPlan(new Study(name, [], []), [.. entries.Select(entry => Plan(entry, context))])
        {
            Features = new FeatureSource(
                Table(manifest.Features), Located(manifest.Vocabulary), manifest.FeatureKind),
            Handcrafted = Table(manifest.Handcrafted),
            Categories = Located(manifest.Categories) is { } file
                ? CategoryList.Read(context.Use("categories", file), TableReader.ReadText(file, context.Options))
                : null,
        };
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    // A manifest written on Windows should also work on the cluster.
    private static string Beside(string manifest, string file) =>
        Path.Combine(Path.GetDirectoryName(manifest) ?? "", file.Replace('\\', Path.DirectorySeparatorChar));

    private static PlannedParticipant Plan(ParticipantEntry entry, LoadContext context)
    {
        var name = Names.Clean(Given(entry.Name) ?? ResponseReader.Stem(entry.File!));
        return new PlannedParticipant(name, () =>
        {
            var responses = ResponseReader.Read(new ResponseSource(entry.File!)
            {
                Variable = Given(entry.Variable),
                NamesFile = entry.Names,
                NamesVariable = Given(entry.NamesVariable),
                NamesColumn = Given(entry.NamesColumn),
                MaskFile = entry.Mask,
                Options = context.Options,
            });
            foreach (var file in responses.Files)
            {
                context.Use($"responses of {name}", file);
            }

            return Task.FromResult(responses);
        });
    }
}
