using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Commands;

internal sealed class DataCommand
{
    private readonly CacheOptions _cache = new();

    public Command Create() => new("data", "List, download and check the built-in data.\n\nExample: neurobasis data list")
    {
        Subcommand(
            new("list", "Show the built-in data. With names, also show their credit, caveats and files."), "verbs-25", List),
        Subcommand(
            new("fetch", "Download data into the cache, for instance before working offline."), "mitchell-500", FetchAsync),
        Subcommand(
            new("verify", "Check the cached files against their checksums. Named data must be complete."), "verbs-25", Verify),
    };

    private Command Subcommand(
        Command command, string exampleName, Func<Invocation, DataCache, IReadOnlyList<DataManifest>, Task<ExitCode>> action)
    {
        var names = new Argument<string[]>("NAME")
        {
            Description = "Built-in studies or feature tables.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        command.Add(names);
        _cache.AddTo(command);
        return command.Does(
            $"neurobasis data {command.Name} {exampleName}",
            run => action(run, _cache.Bind(run.Arguments), [.. (run.Arguments.GetValue(names) ?? []).Select(Find)]));
    }

    private static DataManifest Find(string name) => BuiltIn.Find(name) ?? throw new InputException(
        $"There is no built-in data named '{name}'. " +
        $"There are {BuiltIn.Listing(studies: true)}, {BuiltIn.Listing(studies: false)}.");

    private static Task<ExitCode> List(Invocation run, DataCache cache, IReadOnlyList<DataManifest> named)
    {
        foreach (var manifest in named.Count > 0 ? named : BuiltIn.Manifests)
        {
            var downloads = manifest.Files.Where(file => file.Url is not null).ToList();
            var cached = downloads.Count(file => File.Exists(cache.PathOf(file)));
            var onlyMapsLack = downloads.All(file => file.IsOptional || File.Exists(cache.PathOf(file)));
            var state = downloads.Count == 0 ? "built in"
                : cached == downloads.Count ? "cached"
                : onlyMapsLack ? "cached, without voxel coordinates"
                : $"{cached} of {downloads.Count} files cached";
            run.Print($"{manifest.Name} ({(manifest.IsStudy ? "--dataset" : "--features")}, {state})\n  {manifest.Description}");
            if (named.Count > 0)
            {
                run.Print(string.Join('\n', [
                    .. new[] { manifest.Note, manifest.Anatomy }.OfType<SourceNote>().SelectMany(
                        note => note.Caveats.Select(caveat => $"  Caveat: {caveat}").Prepend($"  Credit: {note.Credit}")),
                    .. downloads.Select(
                        file => $"  File: {file.Url}\n    SHA-256: {file.Sha256 ?? "recorded at the first download"}"),
                ]));
            }
        }

        run.Print($"\nCache: {Path.GetFullPath(cache.Folder)}");
        return Task.FromResult(ExitCode.Done);
    }

    private static async Task<ExitCode> FetchAsync(Invocation run, DataCache cache, IReadOnlyList<DataManifest> named)
    {
        // Without names, the nine large files that have no checksum stay where they are.
        var chosen = named.Count > 0
            ? named
            : BuiltIn.Manifests.Where(manifest => manifest.Files.All(file => file.Sha256 is not null));
        var withHandcrafted = chosen.SelectMany(
            manifest => manifest.Handcrafted is { } table ? [manifest, Find(table)] : new[] { manifest });
        foreach (var manifest in withHandcrafted.Distinct())
        {
            var isWhole = true;
            foreach (var file in manifest.Files.Where(file => isWhole || !file.IsOptional))
            {
                try
                {
                    await cache.EnsureAsync(file, run.Progress, run.Cancellation);
                }
                catch (Exception error) when (file.IsOptional && error is (InputException or IOException))
                {
                    run.Warn(error.Message);
                    isWhole = false;
                }
            }

            run.Print($"{manifest.Name} is ready{(isWhole ? "" : ", but without the coordinates for brain maps")}.");
        }

        return ExitCode.Done;
    }

    private static Task<ExitCode> Verify(Invocation run, DataCache cache, IReadOnlyList<DataManifest> named)
    {
        var faulty = new List<string>();
        foreach (var file in (named.Count > 0 ? named : BuiltIn.Manifests).SelectMany(manifest => manifest.Files).Distinct())
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var state = cache.Inspect(file).State;
            run.Print($"{state.ToString().ToLowerInvariant(),-10} {file.Name}{(file.Url is null ? " (built in)" : "")}");
            if (state == FileState.Damaged || (state == FileState.Missing && named.Count > 0 && !file.IsOptional))
            {
                faulty.Add(file.Name);
            }
        }

        return faulty.Count == 0 ? Task.FromResult(ExitCode.Done) : throw new InputException(
            $"Missing or with a wrong checksum in {Path.GetFullPath(cache.Folder)}: {string.Join(", ", faulty)}. " +
            "Delete the damaged files, then run 'neurobasis data fetch'.");
    }
}
