using System.Text.Json.Serialization;

namespace NeuroBasis.Data.Tables;

/// <summary>Where a table of features has its stimuli.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<TableSide>))]
public enum TableSide
{
    /// <summary>A row per stimulus.</summary>
    Rows,

    /// <summary>A column per stimulus, named in the header.</summary>
    Columns,
}
