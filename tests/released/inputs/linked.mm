<map version="freeplane 1.7.0">
<node TEXT="model" ID="ID_0" FOLDED="false">
<node TEXT="animal" ID="ID_1" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="[3, 4]"/>
<arrowlink DESTINATION="ID_8" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear, noise=0.5"/>
<arrowlink DESTINATION="ID_11" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="table [[0.9, 0.1], [0.8, 0.2]]"/>
<node TEXT="dog" ID="ID_2" FOLDED="false"/>
<node TEXT="cat" ID="ID_3" FOLDED="false"/>
</node>
<node TEXT="light" ID="ID_4" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="[3, 1, 0]"/>
<arrowlink DESTINATION="ID_8" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="linear, noise=0.8"/>
<node TEXT="day" ID="ID_5" FOLDED="false"/>
<node TEXT="night" ID="ID_6" FOLDED="false"/>
<node TEXT="never" ID="ID_7" FOLDED="false"/>
</node>
<node TEXT="size" ID="ID_8" FOLDED="false" POSITION="right">
<node TEXT="small" ID="ID_9" FOLDED="false"/>
<node TEXT="large" ID="ID_10" FOLDED="false"/>
</node>
<node TEXT="recognised" ID="ID_11" FOLDED="false" POSITION="right">
<node TEXT="yes" ID="ID_12" FOLDED="false"/>
<node TEXT="no" ID="ID_13" FOLDED="false"/>
</node>
</node>
</map>
