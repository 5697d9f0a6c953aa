namespace NeuroBasis.Data.Tables.Layout;

/// <summary>Why a column may name the rows, the strongest reason first.</summary>
internal enum NameClaim
{
    /// <summary>The user named it.</summary>
    Asked,

    /// <summary>It is headed "stimulus".</summary>
    StimulusHeading,

    /// <summary>pandas says that it is the index.</summary>
    NamedIndex,

    /// <summary>It is headed "word", "name" or the like.</summary>
    NameHeading,

    /// <summary>Text under a heading such as "Unnamed: 0".</summary>
    UnnamedIndex,

    Text,

    /// <summary>Numbers under "stimulus", which so far from the edge may be that word's counts.</summary>
    NumberedStimuli,

    /// <summary>Numbers under a heading such as "image_id".</summary>
    Identifier,

    /// <summary>Whole numbers that say what each trial showed.</summary>
    Codes,

    /// <summary>Numbers in the place of an index.</summary>
    RowNumbers,

    /// <summary>Whole numbers in the first column, or text that starts with digits further on.</summary>
    Digits,

    /// <summary>Text that repeats too much for names, such as a category.</summary>
    RepeatedText,

    /// <summary>It comes first, and nothing else speaks for it.</summary>
    FirstColumn,
}
