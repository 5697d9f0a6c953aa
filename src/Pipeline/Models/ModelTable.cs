namespace NeuroBasis.Pipeline.Models;

/// <summary>One of the feature tables that a model was fitted on.</summary>
/// <param name="Label">Its name in results.</param>
/// <param name="First">The place of its first column among the model's features.</param>
/// <param name="Count">How many of those are its own.</param>
internal sealed record ModelTable(string Label, int First, int Count)
{
    /// <summary><c>similarity</c> or a built-in name. Null for a table of the user's, which they must give again.</summary>
    public string? Source { get; init; }

    /// <inheritdoc cref="Model.CountRecipe"/>
    public string? CountRecipe { get; init; }

    public bool Has(int feature) => feature >= First && feature < First + Count;
}
