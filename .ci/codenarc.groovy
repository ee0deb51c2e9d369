ruleset {
    ['braces', 'concurrency', 'exceptions', 'groovyism', 'imports', 'logging', 'naming', 'unused'].each { name ->
        ruleset("rulesets/${name}.xml")
    }
    ruleset('rulesets/basic.xml') {
        exclude 'BitwiseOperatorInConditional'  // the flags of a ZMTP frame are bits
    }
    ruleset('rulesets/formatting.xml') {
        'SpaceAroundMapEntryColon' { delegate.characterAfterColonRegex = /\s/ }
    }
    ruleset('rulesets/size.xml') {
        exclude 'CrapMetric'  // needs a coverage report
    }
    ruleset('rulesets/unnecessary.xml') {
        exclude 'UnnecessarySetter'  // Freeplane overloads its setters, and Groovy 2.4 picks by type only in a call
    }
}
