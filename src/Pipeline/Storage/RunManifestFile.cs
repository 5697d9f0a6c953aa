using System.Collections.Immutable;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Storage;

/// <summary><c>run.json</c>, whose presence makes a folder a run folder.</summary>
internal static class RunManifestFile
{
    public const string Name = "run.json";

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, Name));

    public static void Write(string folder, RunManifest manifest) => JsonFile.Write(
        Path.Combine(folder, Name),
        manifest with { Settings = manifest.Settings.ToImmutableSortedDictionary(StringComparer.Ordinal) });

    public static RunManifest Read(string folder) => IsIn(folder)
        ? JsonFile.Read<RunManifest>(Path.Combine(folder, Name))
        : throw new InputException(Directory.Exists(folder)
            ? $"{folder} is not a run folder: it has no {Name}."
            : $"There is no folder {folder}.");
}
