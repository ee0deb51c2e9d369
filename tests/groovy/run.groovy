// Arguments: the installed add-on, then the test classes. Writes, as JSON, for each test its failure or null.
import groovy.json.JsonOutput

GroovyClassLoader loader = new GroovyClassLoader()
loader.parseClass(new File(args[0]))
Map<String, String> outcomes = [:]
args.drop(1).collect { loader.parseClass(new File(it)) }.each { Class tests ->
    tests.declaredMethods.findAll { it.name.startsWith('test') }*.name.each { String name ->
        outcomes[tests.name + '.' + name] = failureOf { tests.newInstance().invokeMethod(name, null) }
    }
}
new File(System.getProperty('outcomes')).text = JsonOutput.toJson([version: GroovySystem.version, tests: outcomes])

@SuppressWarnings('CatchException')
String failureOf(Closure test) {
    try {
        test.call()
        return null
    } catch (AssertionError | Exception failure) {
        return ([failure] + failure.stackTrace.findAll { it.fileName?.endsWith('.groovy') }).join('\n')
    }
}
