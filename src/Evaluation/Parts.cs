namespace NeuroBasis.Evaluation;

/// <summary>Finds a built-in part of a study by its name.</summary>
internal static class Parts
{
    public static T Named<T>(IReadOnlyList<T> all, string name, string setting)
        where T : class =>
        all.FirstOrDefault(part => part.ToString()!.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{setting} takes {Listed(all.SkipLast(1), ", ")} or {Listed([all[^1]], "")}, not '{name}'.");

    /// <summary>The names as they are typed.</summary>
    public static string Listed<T>(IEnumerable<T> parts, string separator) => string.Join(separator, parts).ToLowerInvariant();
}
