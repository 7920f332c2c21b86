using System.Collections.Concurrent;
using ConvCodes.Constructions;

namespace ConvCodes.Declarations;

/// <summary>Resolves a declaration to a code or to problems. It never throws, except to cancel.</summary>
internal sealed class Resolver
{
    private const int MostRemembered = 512;

    // The generator, each analyzer and each fix ask about the same declarations.
    private static readonly ConcurrentDictionary<Declaration, Resolution> Remembered = new();

    private readonly Declaration _declaration;
    private readonly WorkBudget _budget;
    private Resolution _result = new();

    // What is being read, and so what an exception is blamed on.
    private DeclaredAttribute? _attribute;
    private string? _argument;

    private Resolver(Declaration declaration, CancellationToken cancellation) => (_declaration, _budget) = (declaration, declaration.NewBudget(cancellation));

    public static Resolution Resolve(Declaration declaration, CancellationToken cancellation)
    {
        if (Remembered.Count > MostRemembered)
            Remembered.Clear();
        return Remembered.GetOrAdd(declaration, key => new Resolver(key, cancellation).Run());
    }

    private Resolution Run()
    {
        try
        {
            Build();
        }
        catch (NotationException error)
        {
            Report(error.Fault, error.Message, (error.Start, error.Length));
        }
        catch (InvalidCodeException error)
        {
            _result = _result with { Replacement = error.Replacement };
            Report(error.Fault, error.Message);
        }
        catch (BudgetExceededException)
        {
            Report(Fault.Limit, BudgetMessage());
        }
        return _result;
    }

    private void Build()
    {
        GroupRing ring = ReadRing();
        _result = _result with { Ring = ring.Field };
        if (_declaration.IsRingAlone && !ring.HasGroup)
            return;
        DeclaredAttribute source = ChooseSource(ring);
        _result = _result with { Source = source };
        Blame(source);
        ConvolutionalCode code = source.Name switch
        {
            "Generator" => FromGenerator(ring.Field),
            "Octal" => FromOctal(),
            "Standard" => ConvolutionalCode.FromStandard((StandardCode)Number("code")),
            "Unit" => FromUnit(Read("element", text => ring.HasGroup
                ? MatrixNotation.ReadElement(text, ring, _budget).ToLaurentMatrix()
                : CodeConstructions.ReadUnitMatrix(text, ring.Field, _budget))),
            "FromCyclic" => FromUnit(MimicCyclic(ring).ToLaurentMatrix()),
            "PartialUnitMemory" => PartialUnitMemory.Construct(ring.Field, Number("inputs"),
                Number("outputs"), source.Number("Variant") ?? PartialUnitMemory.DefaultVariant, _budget),
            "Mds" => MdsCodes.Construct(ring.Field, Number("inputs"), Number("outputs"), Number("degree"), _budget),
            _ => ConvolutionalCode.Create(CodeSearch.Optimal(Number("inputs"), Number("outputs"), Number("memory"), _budget), _budget),
        };
        if (Visit("Puncture"))
        {
            Require(code.Puncturing is null, "This standard is punctured already. Start from its unpunctured member, or drop [Puncture].");
            code = Read("pattern", text => code.WithPuncturing(text, _budget));
        }
        if (Visit("Invert"))
        {
            Require(code.InvertedOutputs.Count == 0, "This standard has its own inversion. Declare its taps with [Octal] to invert other outputs.");
            code = code.WithInversion([.. _attribute!.Numbers("outputs") ?? []]);
        }
        _result = _result with { Code = code };
    }

    private GroupRing ReadRing()
    {
        if (!Visit("Ring"))
            return new(FiniteRing.F2, FiniteGroup.Trivial);
        GroupRing ring = Read("name", RingNames.Read);
        return _attribute!.Text("Modulus") is null ? ring : Read("Modulus", text => RingNames.WithModulus(ring, text));
    }

    private DeclaredAttribute ChooseSource(GroupRing ring)
    {
        DeclaredAttribute[] sources = [.. _declaration.Attributes.Where(attribute => Declaration.Sources.Contains(attribute.Name))];
        Blame(_declaration.Attributes.Count > 0 ? _declaration.Attributes[0] : null);
        Require(sources.Length > 0, ring.HasGroup
            ? $"The group ring {ring} declares no code by itself, and has no element type. Add [Unit] or [FromCyclic]."
            : $"These attributes declare no code. Add one of {string.Join(", ", Declaration.Sources.Select(name => $"[{name}]"))}.");
        DeclaredAttribute source = sources[0];
        foreach (DeclaredAttribute other in sources.Skip(1))
        {
            Blame(other);
            Require(other.Name == "Generator" && source.Name == "Generator", $"[{source.Name}] and [{other.Name}] each give the whole code; keep one of them.");
        }
        Blame(source);
        Require(source.Name is not ("Octal" or "Standard" or "Optimal") || (ring.Field.Size == 2 && !ring.HasGroup),
            $"[{source.Name}] gives a binary code, but the ring is {ring}.");
        Require(!ring.HasGroup || source.Name is "Unit" or "FromCyclic",
            $"Over the group ring {ring} a code is declared by [Unit] or [FromCyclic], not by [{source.Name}].");
        Require(ring.HasGroup || source.Name != "FromCyclic", "[FromCyclic] needs a group ring, such as [Ring(\"F2[C2]\")].");
        foreach (string modifier in ((string[])["Construction", "Lift"]).Where(Visit))
            Require(source.Name == "Generator", $"[{modifier}] works on the matrix of a [Generator], not on [{source.Name}].");
        return source;
    }

    private ConvolutionalCode FromGenerator(FiniteRing ring)
    {
        FiniteRing entries = Visit("Lift") ? Lift.BaseField(ring) : ring;
        RationalMatrix? matrix = null;
        foreach (DeclaredAttribute generator in _declaration.Attributes.Where(attribute => attribute.Name == "Generator"))
        {
            Blame(generator);
            RationalMatrix rows = Read("matrix", text => MatrixNotation.ReadRational(text, entries, _budget));
            int columns = matrix?.Numerators.Columns ?? rows.Numerators.Columns;
            Require(rows.Numerators.Columns == columns,
                Invariant($"These rows have {Quoting.Count(rows.Numerators.Columns, "entry")}, but those of the first [Generator] have {columns}."));
            matrix = matrix?.Above(rows) ?? rows;
            ConvolutionalCode.CheckSize(matrix.Numerators.Rows, columns, 0);
        }
        if (Visit("Lift"))
        {
            Require(matrix!.IsPolynomial, "[Lift] needs a base code without feedback.");
            matrix = RationalMatrix.Of(Lift.Construct(matrix.Numerators, ring, Number("pDimension"), Number("pDegree")));
        }
        ConstructionKind kind = Visit("Construction") ? (ConstructionKind)Number("kind") : LamposSison.DefaultFor(matrix!);
        RationalMatrix encoder = LamposSison.Construct(matrix!, kind);
        _result = _result with { BlockGenerator = kind == ConstructionKind.None ? null : matrix!.Numerators };
        Blame(_result.Source);
        return ConvolutionalCode.Create(encoder, _budget);
    }

    private ConvolutionalCode FromOctal()
    {
        IReadOnlyList<int> given = _attribute!.Numbers("constraintLengths") ?? [];
        var order = (TapOrder)(_attribute.Number("Taps") ?? 0);
        if (order is not (TapOrder.NewestFirst or TapOrder.NewestLast))
            throw new InvalidCodeException(Fault.Argument, Invariant($"{(int)order} is no member of TapOrder."));
        PolynomialMatrix taps = Read("polynomials", text => OctalNotation.Read(text, given, order));
        int[] lengths = OctalNotation.LengthsOf(given, taps.Rows);
        var code = ConvolutionalCode.Create(_attribute.Text("Feedback") is null ? RationalMatrix.Of(taps)
            : RationalMatrix.Of(taps, Read("Feedback", text => OctalNotation.ReadFeedback(text, lengths, order))), _budget);

        // A constraint length that is too large shows as an unused cell at one end of the register.
        int Used(int i) => code.RowDegrees[i] + 1 - (code.Denominators[i].IsOne ? taps.SelectRows([i]).Delay : 0);
        if (Enumerable.Range(0, taps.Rows).Any(i => Used(i) < lengths[i]))
        {
            Report(Fault.UnusedMemory,
                Invariant($"The taps use a constraint length of {string.Join(", ", Enumerable.Range(0, taps.Rows).Select(Used))}, not the {string.Join(", ", lengths)} given. ")
                + Invariant($"They read as G(D) = {Quoting.Quote(code.GeneratorMatrix)}, with memory {code.Memory}."));
        }
        return code;
    }

    private GroupRingElement MimicCyclic(GroupRing ring)
    {
        GroupRingElement Coefficient(string name, string fallback) =>
            _attribute!.Text(name) is null ? ring.ParseElement(fallback) : Read(name, text => MatrixNotation.ReadElement(text, ring, _budget));
        if (_attribute!.Text("Nilpotent") is null && ring.Group.Name != "C2")
            throw new InvalidCodeException(Fault.Argument, $"Over {ring}, [FromCyclic] needs Nilpotent; only over a group C2 is it 1+a by default.");
        Polynomial generator = Read("polynomial", text => MatrixNotation.ReadPolynomial(text, ring.Field, "xXDz", _budget));
        return CyclicMimic.Element(generator, Number("length"), Number("unitAt"), Coefficient("Nilpotent", "1+a"), Coefficient("Unit", "1"));
    }

    private ConvolutionalCode FromUnit(LaurentMatrix matrix)
    {
        (int? count, IReadOnlyList<int>? indices, int size) = (_attribute!.Number("Rows"), _attribute.Numbers("RowIndices"), matrix.Polynomials.Rows);
        Require(count is null || indices is null, "Give Rows or RowIndices, not both.");
        count ??= indices is null && size <= 2 ? 1 : null;
        if (indices is null && !(count >= 1 && count <= size))
            throw new InvalidCodeException(Fault.Argument,
                Invariant($"Say which rows make the encoder: Rows from 1 to {size}, or RowIndices{(count is null ? "" : Invariant($"; received Rows = {count}"))}."));
        var unit = new UnitCode(matrix, indices ?? [.. Enumerable.Range(0, count ?? 0)], _budget);
        _result = _result with { Unit = unit };
        if (!unit.IsUnit)
            Report(Fault.NotUnit, "This is no unit: its determinant is not a power of z times a constant. Its rows are still an encoder, but it gives no control matrix.");
        return unit.Code;
    }

    private string BudgetMessage() => _attribute?.Name switch
    {
        "Optimal" => Invariant(
            $"This search is past the build's budget. Run 'convcodes search --inputs {Number("inputs")} --outputs {Number("outputs")} --memory {Number("memory")} --best-spectrum' and paste the declaration that it prints. "),
        "Mds" or "PartialUnitMemory" =>
            "The budget ran out before a code was found and proven, so one may still exist. A larger field makes one easier to find. ",
        _ => "The budget ran out while this declaration was being checked. ",
    } + _declaration.BudgetAdvice;

    private void Blame(DeclaredAttribute? attribute) => (_attribute, _argument) = (attribute, null);

    private bool Visit(string name)
    {
        Blame(_declaration.Find(name) ?? _attribute);
        return _attribute?.Name == name;
    }

    private T Read<T>(string name, Func<string, T> read)
    {
        _argument = name;
        T value = read(_attribute!.Text(name) ?? throw Missing(name));
        _argument = null;
        return value;
    }

    private int Number(string name) => _attribute!.Number(name) ?? throw Missing(name);

    private InvalidCodeException Missing(string name) => new(Fault.Argument, $"[{_attribute!.Name}] needs a value for '{name}'.");

    private static void Require(bool condition, string conflict)
    {
        if (!condition)
            throw new InvalidCodeException(Fault.Conflict, conflict);
    }

    private void Report(Fault fault, string message, (int, int)? characters = null) =>
        _result = _result with { Problems = [.. _result.Problems, new(fault, message, _attribute?.Index, _argument, characters)] };
}
