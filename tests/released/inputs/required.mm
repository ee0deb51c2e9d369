<map version="freeplane 1.7.0">
<node TEXT="model" ID="ID_0" FOLDED="false">
<node TEXT="light" ID="ID_1" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="[3, 1]"/>
<node TEXT="day" ID="ID_2" FOLDED="false"/>
<node TEXT="night" ID="ID_3" FOLDED="false"/>
</node>
<node TEXT="demands" ID="ID_4" FOLDED="false" POSITION="right">
<attribute NAME="Kind" VALUE="requirements"/>
<node TEXT="All" ID="ID_5" FOLDED="false">
<attribute NAME="Max failure" VALUE="10%"/>
</node>
</node>
</node>
</map>
