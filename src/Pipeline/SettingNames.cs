using System.Text.RegularExpressions;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline;

/// <summary>
/// A setting has one name, which <c>run.json</c> stores and messages write as <c>--basis-size</c>. A program that calls the
/// library reads it as the property that it would set.
/// </summary>
internal static partial class SettingNames
{
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["mask"] = nameof(StudySpec.Masks),
        ["atlas"] = nameof(StudySpec.Atlases),
        ["test"] = $"{nameof(Splitter)}.{nameof(Splitter.Test)}",
        ["folds category"] = $"{nameof(Splitter)}.{nameof(Splitter.ByCategory)}",
        ["images"] = nameof(StudySpec.ImageTable),
        ["decimal"] = nameof(StudySpec.DecimalMark),
        ["data-dir"] = nameof(StudySpec.DataDirectory),
        ["vocabulary"] = $"{nameof(FeatureSource)}.{nameof(FeatureSource.Vocabulary)}",
        ["feature-kind"] = $"{nameof(FeatureSource)}.{nameof(FeatureSource.Kind)}",
        ["folds"] = $"{nameof(Splitter)}.{nameof(Splitter.KFold)}",
        ["repeats"] = $"{nameof(Splitter)}.{nameof(Splitter.KFold)}'s repeats",
        ["participant"] = "participant",
        ["out"] = "folder",
        ["threads"] = "threads",
    };

    /// <summary>Awaits a library caller's work, and respells the options in its error.</summary>
    public static async Task<T> InPropertiesAsync<T>(Task<T> work)
    {
        try
        {
            return await work.ConfigureAwait(false);
        }
        catch (InputException error)
        {
            throw new InputException(AsProperties(error.Message), error);
        }
    }

    /// <summary>Anything else that starts with two dashes, such as another program's option, stays as it is.</summary>
    public static string AsProperties(string message) => Option().Replace(message, option =>
    {
        var name = option.Groups[1].Value;
        var property = string.Concat(name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return Irregular.GetValueOrDefault(name) ?? typeof(StudySpec).GetProperty(property)?.Name ?? option.Value;
    });

    [GeneratedRegex(@"(?<![\w'/-])--(folds category|[a-z]+(?:-[a-z]+)*)")]
    private static partial Regex Option();
}
