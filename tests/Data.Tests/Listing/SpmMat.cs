using System.Text;

namespace NeuroBasis.Data.Tests.Listing;

/// <summary>Writes a MAT file of level 5 with SPM.xX.name and SPM.xBF.name.</summary>
internal static class SpmMat
{
    private const int Int8 = 1, UInt16 = 4, Int32 = 5, UInt32 = 6, Matrix = 14;
    private const int CellClass = 1, StructClass = 2, CharClass = 4;
    private const int FieldBytes = 8;

    public static byte[] Bytes(IReadOnlyList<string> regressors, string basis)
    {
        var names = Array(CellClass, regressors.Count, "", [.. regressors.SelectMany(Text)]);
        var spm = Struct("SPM", ("xX", Struct("", ("name", names))), ("xBF", Struct("", ("name", Text(basis)))));
        return [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, (byte)'I', (byte)'M', .. spm];
    }

    private static byte[] Text(string text) =>
        Array(CharClass, text.Length, "", Element(UInt16, Encoding.Unicode.GetBytes(text)));

    private static byte[] Struct(string name, params (string Name, byte[] Value)[] fields) => Array(StructClass, 1, name,
    [
        .. Element(Int32, Numbers(FieldBytes)),
        .. Element(Int8, [.. fields.SelectMany(field => Encoding.ASCII.GetBytes(field.Name.PadRight(FieldBytes, '\0')))]),
        .. fields.SelectMany(field => field.Value),
    ]);

    private static byte[] Array(int kind, int columns, string name, byte[] content) => Element(Matrix,
    [
        .. Element(UInt32, Numbers(kind, 0)), .. Element(Int32, Numbers(1, columns)),
        .. Element(Int8, Encoding.ASCII.GetBytes(name)), .. content,
    ]);

    private static byte[] Element(int type, byte[] data) =>
        [.. Numbers(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Numbers(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
