using System.Numerics;

namespace ConvCodes;

/// <summary>A generated element type of a finite ring, for generic code.</summary>
/// <typeparam name="TSelf">The element type.</typeparam>
public interface IRingElement<TSelf> : IEquatable<TSelf>, IParsable<TSelf>, IEqualityOperators<TSelf, TSelf, bool>,
    IAdditionOperators<TSelf, TSelf, TSelf>, ISubtractionOperators<TSelf, TSelf, TSelf>,
        IMultiplyOperators<TSelf, TSelf, TSelf>, IDivisionOperators<TSelf, TSelf, TSelf>,
    IUnaryNegationOperators<TSelf, TSelf>, IUnaryPlusOperators<TSelf, TSelf>, IAdditiveIdentity<TSelf, TSelf>, IMultiplicativeIdentity<TSelf, TSelf>
    where TSelf : struct, IRingElement<TSelf>
{
    /// <summary>The ring as a value.</summary>
    static abstract FiniteRing Ring { get; }

    /// <summary>The additive identity.</summary>
    static abstract TSelf Zero { get; }

    /// <summary>The multiplicative identity.</summary>
    static abstract TSelf One { get; }

    /// <summary>Whether the element has an inverse.</summary>
    bool IsUnit { get; }

    /// <summary>The element with this symbol number.</summary>
    static abstract explicit operator TSelf(int value);

    /// <summary>The element's symbol number.</summary>
    static abstract explicit operator int(TSelf element);

    /// <summary>Adds factor · source to the destination, element by element.</summary>
    static abstract void MultiplyAdd(TSelf factor, ReadOnlySpan<TSelf> source, Span<TSelf> destination);

    /// <summary>Finds the multiplicative inverse, if the element is a unit.</summary>
    bool TryInvert(out TSelf inverse);

    /// <summary>The power; a negative exponent needs a unit.</summary>
    TSelf Pow(long exponent);
}
