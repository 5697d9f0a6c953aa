using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains;

/// <summary>What each image of a series showed.</summary>
/// <param name="Origin">Where the names came from, for messages.</param>
/// <param name="Stimuli">One per image. An empty name marks an image that is no presentation.</param>
internal sealed record Labels(string Origin, IReadOnlyList<string> Stimuli)
{
    public IReadOnlyList<string>? Categories { get; init; }

    public string? File { get; init; }

    public RawResponses Attach(string path, Func<int, double[]> image)
    {
        int[] named = [.. Enumerable.Range(0, Stimuli.Count).Where(index => !string.IsNullOrWhiteSpace(Stimuli[index]))];
        if (named.Length == 0)
        {
            throw new InputException($"{Origin} names no stimulus.");
        }

        return new RawResponses(path, [.. named.Select(index => Stimuli[index])], [.. named.Select(image)])
        {
            Categories = Categories is null ? null : [.. named.Select(index => Categories[index])],
            Files = File is null ? [] : [File],
            Warnings = named.Length < Stimuli.Count
                ? [$"{Stimuli.Count - named.Length} of {Stimuli.Count} images have no stimulus name and were left out."]
                : [],
        };
    }
}
