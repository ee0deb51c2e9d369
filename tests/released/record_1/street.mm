<map version="freeplane 1.7.0">
<node TEXT="model" ID="ID_0" FOLDED="false">
<node TEXT="weather" ID="ID_1" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="fog 5-20%, clear rest"/>
<node TEXT="clear" ID="ID_2" FOLDED="false"/>
<node TEXT="fog" ID="ID_3" FOLDED="false"/>
</node>
<node TEXT="light" ID="ID_4" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="[3, 1]"/>
<node TEXT="day" ID="ID_5" FOLDED="false"/>
<node TEXT="night" ID="ID_6" FOLDED="false"/>
</node>
<node TEXT="person" ID="ID_7" FOLDED="false" POSITION="right">
<attribute NAME="COUNT" VALUE="'0-4"/>
<attribute NAME="Marginal Distribution" VALUE="[4, 3, 1, 1, 1]"/>
<node TEXT="age" ID="ID_8" FOLDED="false">
<attribute NAME="Marginal Distribution" VALUE="[1, 4]"/>
<node TEXT="child" ID="ID_9" FOLDED="false"/>
<node TEXT="adult" ID="ID_10" FOLDED="false"/>
</node>
</node>
<node TEXT="demands" ID="ID_11" FOLDED="false" POSITION="right">
<attribute NAME="Kind" VALUE="requirements"/>
<node TEXT="All" ID="ID_12" FOLDED="false">
<attribute NAME="Max failure" VALUE="10%"/>
<attribute NAME="Per" VALUE="person"/>
</node>
<node TEXT="Gap" ID="ID_13" FOLDED="false">
<attribute NAME="Max failure" VALUE="20%"/>
<attribute NAME="Outcome" VALUE="gap &gt;= 2"/>
<attribute NAME="By" VALUE="light"/>
</node>
</node>
</node>
</map>
