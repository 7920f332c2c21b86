using System.Reflection;

namespace ConvCodes.Benchmarks;

/// <summary>Marks a static method that gives the lines of a throughput table, and names the table on the command line.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SuiteAttribute(string name) : Attribute
{
    public string Name => name;

    public static IEnumerable<(string Name, Func<IEnumerable<Work>> Works)> All() =>
        from type in typeof(SuiteAttribute).Assembly.GetTypes()
        from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
        from suite in method.GetCustomAttributes<SuiteAttribute>()
        select (suite.Name, method.CreateDelegate<Func<IEnumerable<Work>>>());
}
