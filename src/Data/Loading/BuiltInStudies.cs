using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Evaluation.Demo;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Loading;

/// <summary>Plans the studies of data-manifests/.</summary>
internal static class BuiltInStudies
{
    public static async Task<StudyPlan> PlanAsync(DataManifest manifest, LoadContext context)
    {
        context.Sources.Add(manifest.Note);
        var categories = manifest.File("categories");
        await context.UseAsync(categories.Role, categories);
        var outline = new Study(manifest.Name, [], []);
        var plan = manifest.Layout switch
        {
            DataLayout.Simulated => Simulated(outline, context.Request.Seed) with { Features = new(BuiltIn.DefaultFeatures) },
            DataLayout.ReducedImages => new StudyPlan(outline with { IsMitchell = true }, await ReducedAsync(manifest, context)),
            _ => new StudyPlan(outline with { IsMitchell = true }, [.. manifest.Files.Except([categories]).Select(file =>
                new PlannedParticipant(file.Role, async () =>
                    Open(new ResponseSource(await context.UseAsync($"responses of {file.Role}", file)))))]),
        };
        return plan with
        {
            Naming = StudyNaming.Of(context),
            Handcrafted = manifest.Handcrafted,
            Categories = CategoryList.Read(categories.Name, BuiltIn.Rows(categories)),
        };
    }

    private static Recording Open(ResponseSource source) => ResponseReader.Open(source).WithoutPaths();

    private static StudyPlan Simulated(Study outline, int seed)
    {
        var counts = BuiltIn.Table(BuiltIn.Find(BuiltIn.DefaultFeatures)!.File("table"));
        var demo = new DemoStudy(counts.Columns, counts.Cells, seed);
        string[] shown = [.. Enumerable.Repeat(counts.Rows, DemoStudy.Presentations).SelectMany(nouns => nouns)];
        var space = ImageSpace.Of(Volume.Of(demo.Grid));
        return new StudyPlan(
            outline with { IsSimulated = true, PlantedWords = DemoStudy.PlantedWords, DefaultVoxels = DemoStudy.StableVoxels },
            [.. DemoStudy.Participants.Select((name, index) => new PlannedParticipant(
                name, () => Task.FromResult(Recording.InMemory(name, shown, demo.Images(index), space: space))))]);
    }

    private static async Task<PlannedParticipant[]> ReducedAsync(DataManifest manifest, LoadContext context)
    {
        var path = await context.UseAsync("responses", manifest.File("images"));
        await context.UseAsync("stimulus names", manifest.File("rows"));
        string[] nouns = [.. BuiltIn.Rows(manifest.File("rows")).Select(row => row[0])];

        // The file's F1 to F9 are features whose rows do not line up with the images'.
        using var file = MatFile.Open(path);
        var anatomy = new MitchellAnatomy(manifest, context);
        return [..
            from variable in file.Variables
            where variable.Name.StartsWith('X')
            let name = "P" + variable.Name[1..]
            let source = new ResponseSource(path) { Variable = variable.Name, Names = nouns }
            select new PlannedParticipant(name, () => anatomy.LocateAsync(name, Open(source)))];
    }
}
