using System.CommandLine;
using NeuroBasis.Data.Catalog;

namespace NeuroBasis.Cli.Inputs;

/// <summary>Where downloads lie, and whether there may be any.</summary>
internal sealed class CacheOptions
{
    public Option<string> Folder { get; } = new("--data-dir")
    {
        Description = $"The folder of downloaded files. Also {DataCache.FolderVariable}.",
        HelpName = "DIR",
    };

    public Option<bool> Offline { get; } = new("--offline")
    {
        Description = $"Never open a connection. Also {DataCache.OfflineVariable}=1.",
    };

    public void AddTo(Command command) => Array.ForEach<Option>([Folder, Offline], command.Add);

    public DataCache Bind(ParseResult arguments) => DataCache.From(arguments.GetValue(Folder), arguments.GetValue(Offline));
}
