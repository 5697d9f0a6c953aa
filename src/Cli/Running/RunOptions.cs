using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using NeuroBasis.Pipeline.Work;

namespace NeuroBasis.Cli.Running;

/// <summary>The options that say where and how a job runs. None of them can change a result.</summary>
internal static class RunOptions
{
    public const int MostThreads = 1024;
    public const int MostShards = 100_000;

    public static readonly Option<string> Out =
        Folder("--out", "The run folder. Default: runs/COMMAND-HASH, after the settings and inputs.");

    public static readonly Option<int?> Threads = Count("--threads", "Threads that compute. Default: all cores.", MostThreads);

    public static readonly Option<Shard?> Shard = new("--shard")
    {
        Description = "Compute only share I of N, counted from 1, for `merge` to join.",
        HelpName = "I/N",
        CustomParser = ParseShard,
    };

    public static readonly Option<string> From =
        Folder("--from", "With --shard: share out the stage after the one that `merge --stage-only` left in this folder.");

    /// <summary>An option that takes a whole number from 1 up.</summary>
    public static Option<int?> Count(string name, string description, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result => Whole(result.Tokens[0].Value, most)
            ?? Refuse<int>(result, $"{name} takes a whole number from 1 to {most}, not '{result.Tokens[0].Value}'."),
    };

    /// <summary>An option that takes a folder's name, which must not be empty.</summary>
    public static Option<string> Folder(string name, string description)
    {
        var option = new Option<string>(name) { Description = description, HelpName = "DIR" };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError($"{name} needs a folder's name.");
            }
        });
        return option;
    }

    private static Shard? ParseShard(ArgumentResult result) =>
        result.Tokens[0].Value.Split('/') is [var first, var second]
        && Whole(second, MostShards) is { } count
        && Whole(first, count) is { } index
            ? new Shard(index, count)
            : Refuse<Shard>(result,
                $"--shard takes I/N with 1 <= I <= N <= {MostShards}, such as 2/8, not '{result.Tokens[0].Value}'.");

    private static int? Whole(string text, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= 1 && value <= most ? value : null;

    private static T? Refuse<T>(ArgumentResult result, string message)
        where T : struct
    {
        result.AddError(message);
        return null;
    }
}
