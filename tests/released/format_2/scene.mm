<map version="freeplane 1.7.0">
<node TEXT="model" ID="ID_0" FOLDED="false">
<node TEXT="sky" ID="ID_1" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="[7, 3]"/>
<arrowlink DESTINATION="ID_4" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear, noise=0.5"/>
<node TEXT="sun" ID="ID_2" FOLDED="false"/>
<node TEXT="b&#xf6;ig" ID="ID_3" FOLDED="false"/>
</node>
<node TEXT="wind" ID="ID_4" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="weibull(2, 6)"/>
<node TEXT="weak" ID="ID_5" FOLDED="false">
<attribute NAME="Value" VALUE="[0, 5] m/s"/>
</node>
<node TEXT="strong" ID="ID_6" FOLDED="false">
<attribute NAME="Value" VALUE="[5, inf) m/s"/>
</node>
</node>
<node TEXT="person" ID="ID_7" FOLDED="false" POSITION="right">
<attribute NAME="COUNT" VALUE="[0, 2]"/>
<node TEXT="height" ID="ID_8" FOLDED="false">
<attribute NAME="Marginal Distribution" VALUE="normal(1.7, 0.1)"/>
<attribute NAME="Within" VALUE="even"/>
<node TEXT="short" ID="ID_9" FOLDED="false">
<attribute NAME="Value" VALUE="[1, 1.7] m"/>
</node>
<node TEXT="tall" ID="ID_10" FOLDED="false">
<attribute NAME="Value" VALUE="[1.7, 2.4] m"/>
</node>
</node>
<node TEXT="bags" ID="ID_11" FOLDED="false">
<attribute NAME="Marginal Distribution" VALUE="poisson(1)"/>
<node TEXT="few" ID="ID_12" FOLDED="false">
<attribute NAME="Value" VALUE="0..1"/>
</node>
<node TEXT="many" ID="ID_13" FOLDED="false">
<attribute NAME="Value" VALUE="2..9"/>
</node>
</node>
</node>
<node TEXT="signals" ID="ID_14" FOLDED="false" POSITION="right">
<attribute NAME="SELECTION" VALUE="XOR(0..2)"/>
<node TEXT="main" ID="ID_15" FOLDED="false">
<node TEXT="go" ID="ID_16" FOLDED="false"/>
<node TEXT="stop" ID="ID_17" FOLDED="false"/>
</node>
<node TEXT="sign" ID="ID_18" FOLDED="false"/>
</node>
</node>
</map>
