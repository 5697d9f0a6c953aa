using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Brains;

/// <summary>Where a NIfTI version keeps its header's fields, after nifti1.h and nifti2.h.</summary>
internal sealed record NiftiLayout(
    int Bytes,
    int Magic,
    NiftiLayout.Field Dim,
    NiftiLayout.Field Datatype,
    NiftiLayout.Field Pixdim,
    NiftiLayout.Field VoxOffset,
    NiftiLayout.Field Scaling,
    NiftiLayout.Field FormCodes,
    NiftiLayout.Field Quaternion,
    NiftiLayout.Field Srows,
    NiftiLayout.Field Units)
{
    public static readonly NiftiLayout One = new(
        Bytes: 348,
        Magic: 344,
        Dim: new(40, NumberType.Int16, 8),
        Datatype: new(70, NumberType.Int16, 2),
        Pixdim: new(76, NumberType.Float32, 8),
        VoxOffset: new(108, NumberType.Float32, 1),
        Scaling: new(112, NumberType.Float32, 2),
        FormCodes: new(252, NumberType.Int16, 2),
        Quaternion: new(256, NumberType.Float32, 6),
        Srows: new(280, NumberType.Float32, 12),
        Units: new(123, NumberType.UInt8, 1));

    public static readonly NiftiLayout Two = new(
        Bytes: 540,
        Magic: 4,
        Dim: new(16, NumberType.Int64, 8),
        Datatype: new(12, NumberType.Int16, 2),
        Pixdim: new(104, NumberType.Float64, 8),
        VoxOffset: new(168, NumberType.Int64, 1),
        Scaling: new(176, NumberType.Float64, 2),
        FormCodes: new(344, NumberType.Int32, 2),
        Quaternion: new(352, NumberType.Float64, 6),
        Srows: new(400, NumberType.Float64, 12),
        Units: new(500, NumberType.Int32, 1));

    public static readonly NiftiLayout[] Versions = [One, Two];

    /// <summary>Neighbouring numbers of one type, such as scl_slope and scl_inter, or qform_code and sform_code.</summary>
    internal sealed record Field(int Offset, NumberType Type, int Count)
    {
        public double[] Read(byte[] header, bool isBigEndian)
        {
            var values = new double[Count];
            ByteSource.Decode(header.AsSpan(Offset, Count * ByteSource.SizeOf(Type)).ToArray(), Type, isBigEndian, values);
            return values;
        }
    }
}
