namespace ConvCodes.Declarations;

/// <summary>Reads one declaration's arguments and gathers its resolution. It knows what is being read, and so what a problem is blamed on.</summary>
internal sealed class DeclarationReader(Declaration declaration, CancellationToken cancellation)
{
    private DeclaredAttribute? _attribute;
    private string? _argument;

    public Declaration Declaration { get; } = declaration;

    public WorkBudget Budget { get; } = declaration.NewBudget(cancellation);

    /// <summary>What is known so far.</summary>
    public Resolution Result { get; set; } = new();

    /// <summary>The attribute that is being read.</summary>
    public DeclaredAttribute Attribute => _attribute ?? throw new InvalidOperationException("No attribute has been visited.");

    public bool IsAtSource => _attribute is not null && _attribute == Result.Source;

    public static void Require(bool condition, string conflict)
    {
        if (!condition)
            throw new InvalidCodeException(Fault.Conflict, conflict);
    }

    /// <summary>Goes to an attribute, and to one of its arguments if that is named.</summary>
    public void Blame(DeclaredAttribute? attribute, string? argument = null) => (_attribute, _argument) = (attribute, argument);

    /// <summary>Goes to the attribute of this name, if there is one.</summary>
    public bool Visit(string name)
    {
        Blame(Declaration.Find(name) ?? _attribute);
        return _attribute?.Name == name;
    }

    /// <summary>Parses a string argument. What the parser throws is blamed on that argument.</summary>
    public T Read<T>(string name, Func<string, T> parse)
    {
        _argument = name;
        T value = parse(Attribute.Text(name) ?? throw Missing(name));
        _argument = null;
        return value;
    }

    public int Number(string name) => Attribute.Number(name) ?? throw Missing(name);

    /// <summary>Records a problem and goes on. To stop, throw <see cref="InvalidCodeException"/>.</summary>
    public void Report(Fault fault, string message, (int Start, int Length)? characters = null, int? element = null) =>
        Result = Result with { Problems = [.. Result.Problems, new(fault, message, _attribute?.Index, _argument, characters) { Element = element }] };

    private InvalidCodeException Missing(string name) => new(Fault.Argument, $"[{Attribute.Name}] needs a value for '{name}'.");
}
