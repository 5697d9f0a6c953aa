using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace NeuroBasis.Numerics;

// The runtime's three vector types share no public interface, so each needs its own adapter.

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes512(Vector512<double> bits) : ILanes<Lanes512>
{
    private readonly Vector512<double> _bits = bits;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static void Store(double* target, Lanes512 value) => value._bits.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Fill(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left._bits + right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left._bits - right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left._bits * right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._bits / right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left._bits, right._bits, addend._bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left._bits, right._bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value._bits));

    [MethodImpl(AggressiveInlining)]
    public static bool AllAtMost(Lanes512 left, Lanes512 right) => Vector512.LessThanOrEqualAll(left._bits, right._bits);

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes512 value) => Lanes256.Sum(new(value._bits.GetLower() + value._bits.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 FillSingle(float value) => new(Vector512.Create(value).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAddSingle(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left._bits.AsSingle(), right._bits.AsSingle(), addend._bits.AsSingle()).AsDouble());
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes256(Vector256<double> bits) : ILanes<Lanes256>
{
    private readonly Vector256<double> _bits = bits;

    public static int Count => Vector256<double>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static void Store(double* target, Lanes256 value) => value._bits.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Fill(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left._bits + right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left._bits - right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left._bits * right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._bits / right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left._bits, right._bits, addend._bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left._bits, right._bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value._bits));

    [MethodImpl(AggressiveInlining)]
    public static bool AllAtMost(Lanes256 left, Lanes256 right) => Vector256.LessThanOrEqualAll(left._bits, right._bits);

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes256 value) => Lanes128.Sum(new(value._bits.GetLower() + value._bits.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 FillSingle(float value) => new(Vector256.Create(value).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MultiplyAddSingle(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left._bits.AsSingle(), right._bits.AsSingle(), addend._bits.AsSingle()).AsDouble());
}

[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Lanes128(Vector128<double> bits) : ILanes<Lanes128>
{
    private readonly Vector128<double> _bits = bits;

    public static int Count => Vector128<double>.Count;

    public static int TileVectors => AdvSimd.Arm64.IsSupported ? 3 : 2;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static void Store(double* target, Lanes128 value) => value._bits.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Fill(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left._bits + right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left._bits - right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left._bits * right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left._bits / right._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left._bits, right._bits, addend._bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(Vector128.MaxNative(left._bits, right._bits));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value._bits));

    [MethodImpl(AggressiveInlining)]
    public static bool AllAtMost(Lanes128 left, Lanes128 right) => Vector128.LessThanOrEqualAll(left._bits, right._bits);

    [MethodImpl(AggressiveInlining)]
    public static double Sum(Lanes128 value) => Vector128.Sum(value._bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 FillSingle(float value) => new(Vector128.Create(value).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAddSingle(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left._bits.AsSingle(), right._bits.AsSingle(), addend._bits.AsSingle()).AsDouble());
}
